import { titled } from '@/components/i18n/titled';
import { PrivateHosts } from '@/components/platform/private-hosts';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import { Hydrate, load } from '@/server/console/prefetch';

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
