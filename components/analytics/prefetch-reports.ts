import { prefetch } from '@/server/console/prefetch';
import type { ReportInput, Subject } from './report-input';

/** Loads what is at the top of a page of figures. The cards below ask for their own. */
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
