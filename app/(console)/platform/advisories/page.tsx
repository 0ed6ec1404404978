import { AdvisoriesView } from '@/components/admin/platform/advisories-view';
import { requirePlatformAdmin } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.advisories'), 'platform');

export default async function AdvisoriesPage() {
  await requirePlatformAdmin();
  await load((trpc) => trpc.advisories.describe.queryOptions({}));

  return (
    <Hydrate>
      <AdvisoriesView />
    </Hydrate>
  );
}
