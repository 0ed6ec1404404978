import type { ReportInput, Subject } from '@/components/core/reports/report-input';
import { prefetch } from '@/server/entry/console/prefetch';

/** Loads what is at the top of a page of figures. */
export function prefetchReports(subject: Subject, input: ReportInput) {
  if ('appid' in subject) {
    return Promise.all([
      prefetch((trpc) => trpc.programAnalytics.overview.queryOptions({ ...subject, ...input })),
      prefetch((trpc) => trpc.programAnalytics.filters.queryOptions(subject)),
    ]);
  }

  return Promise.all([
    prefetch((trpc) => trpc.superappAnalytics.overview.queryOptions({ ...subject, ...input })),
    prefetch((trpc) => trpc.superappAnalytics.filters.queryOptions(subject)),
  ]);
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

  return Promise.all([prefetchReports(subject, input), ...tables]);
}
