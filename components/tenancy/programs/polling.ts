import type { VersionStatus } from '@/server/publishing/versions/vocabulary';

type Watched = { status: VersionStatus } | null | undefined;

/** A query's `refetchInterval`: checks end within seconds, and a review at any moment. */
export function pollingFor(versions: readonly Watched[] = []): number | false {
  const any = (status: VersionStatus) => versions.some((version) => version?.status === status);

  if (any('checking')) return 1000;
  return any('in_review') && 4000;
}
