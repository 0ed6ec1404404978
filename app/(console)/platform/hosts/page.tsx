import { PrivateHosts } from '@/components/admin/platform/private-hosts';
import { titled } from '@/components/core/i18n/titled';
import { requirePlatformAdmin } from '@/components/entry/shell/load-place';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.hosts'), 'platform');

export default async function HostsPage() {
  await requirePlatformAdmin();
  await load((trpc) => trpc.allowedHosts.list.queryOptions({}));

  return (
    <Hydrate>
      <PrivateHosts />
    </Hydrate>
  );
}
