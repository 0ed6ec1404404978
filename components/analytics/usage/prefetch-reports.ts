import { setTimeout as sleep } from 'node:timers/promises';
import type { ReportInput, Subject } from '@/components/core/reports/report-input';
import { prefetch } from '@/server/entry/console/prefetch';

/** A page does not wait for a store that is down or being upgraded. Its view asks again. */
const briefly = (...queries: Promise<unknown>[]) =>
  Promise.race([Promise.all(queries), sleep(2000, undefined, { ref: false })]);

export function prefetchFilters(subject: Subject) {
  return briefly(
    'appid' in subject
      ? prefetch((trpc) => trpc.programAnalytics.filters.queryOptions(subject))
      : prefetch((trpc) => trpc.superappAnalytics.filters.queryOptions(subject)),
  );
}

/** Loads what is at the top of a page of figures. */
export function prefetchReports(subject: Subject, input: ReportInput) {
  return briefly(
    'appid' in subject
      ? prefetch((trpc) => trpc.programAnalytics.overview.queryOptions({ ...subject, ...input }))
      : prefetch((trpc) => trpc.superappAnalytics.overview.queryOptions({ ...subject, ...input })),
    prefetchFilters(subject),
  );
}

/** With the tables below it, which would move the page when their rows came. Charts ask for their own. */
export function prefetchAnalytics(subject: Subject, input: ReportInput) {
  const tables =
    'appid' in subject
      ? [
          prefetch((trpc) => trpc.programAnalytics.versions.queryOptions({ ...subject, ...input })),
          prefetch((trpc) =>
            trpc.programAnalytics.retention.queryOptions({ ...subject, ...input }),
          ),
        ]
      : [
          prefetch((trpc) =>
            trpc.superappAnalytics.rankings.queryOptions({ ...subject, ...input }),
          ),
          prefetch((trpc) =>
            trpc.superappAnalytics.retention.queryOptions({ ...subject, ...input }),
          ),
        ];

  return briefly(prefetchReports(subject, input), ...tables);
}
