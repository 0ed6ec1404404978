import { titled } from '@/components/i18n/titled';
import { failedJobList } from '@/components/platform/lists';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { SystemView } from '@/components/system/system-view';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
