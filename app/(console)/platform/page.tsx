import { superappList } from '@/components/admin/platform/lists';
import { SuperappsView } from '@/components/admin/platform/superapps-view';
import type { RouteProps } from '@/components/core/route-props';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.superapps'), 'platform');

export default async function SuperappsPage({ searchParams }: RouteProps) {
  const input = superappList.parse(await searchParams);

  await requirePlatformAdmin();
  await Promise.all([
    load((trpc) => trpc.system.get.queryOptions({})),
    prefetch((trpc) => trpc.platform.superapps.queryOptions(input)),
  ]);

  return (
    <Hydrate>
      <SuperappsView />
    </Hydrate>
  );
}
