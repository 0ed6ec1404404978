import { load, prefetch } from '@/server/entry/console/prefetch';
import { complaintList, ratingList } from './feedback-lists';

type Search = Parameters<typeof ratingList.parse>[0];

export function prefetchFeedback(
  { appid, requestId }: { appid: string; requestId?: string },
  search: Search,
) {
  return Promise.all([
    load((trpc) => trpc.feedback.summary.queryOptions({ appid })),
    prefetch((trpc) => trpc.feedback.ratings.queryOptions({ appid, ...ratingList.parse(search) })),
    prefetch((trpc) =>
      trpc.feedback.complaints.queryOptions({ appid, requestId, ...complaintList.parse(search) }),
    ),
  ]);
}
