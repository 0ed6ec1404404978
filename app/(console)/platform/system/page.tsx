import { failedJobList } from '@/components/admin/platform/lists';
import { SystemView } from '@/components/admin/system/system-view';
import type { RouteProps } from '@/components/core/route-props';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.system'), 'platform');

export default async function SystemPage({ searchParams }: RouteProps) {
  const input = failedJobList.parse(await searchParams);

  await requirePlatformAdmin();
  await load((trpc) => trpc.system.get.queryOptions({}));
  await prefetch((trpc) => trpc.system.failedJobs.queryOptions(input));

  return (
    <Hydrate>
      <SystemView />
    </Hydrate>
  );
}
