import { prefetch } from '@/server/entry/console/prefetch';

/** The version with its place in the queue, which would move the page if it came later. */
export async function prefetchVersionPath(versionId: string) {
  const version = await prefetch((trpc) => trpc.versions.get.queryOptions({ versionId }));
  if (!version || version.live || !['in_review', 'approved'].includes(version.status)) return;

  const requestId = version.requests.at(-1)?.id;
  if (requestId) await prefetch((trpc) => trpc.submissions.progress.queryOptions({ requestId }));
}
