import { PrivateHosts } from '@/components/admin/platform/private-hosts';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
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
