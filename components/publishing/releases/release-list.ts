import { defineList } from '@/components/ui/table/define-list';

export const releaseList = defineList({ limit: 10 });

/** The query for the release that is live, and for where a rollback would lead. */
export function latestReleaseInput(appid: string) {
  return { appid, limit: 1 };
}

/** The query for the versions that a rollback may return to. */
export function approvedVersionsInput(appid: string) {
  return { appid, status: 'approved' as const, limit: 200 };
}
