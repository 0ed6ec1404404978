import { titled } from '@/components/i18n/titled';
import { superappList } from '@/components/platform/lists';
import { SuperappsView } from '@/components/platform/superapps-view';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
