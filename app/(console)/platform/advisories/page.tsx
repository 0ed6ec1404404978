import { AdvisoriesView } from '@/components/admin/platform/advisories-view';
import { titled } from '@/components/core/i18n/titled';
import { requirePlatformAdmin } from '@/components/entry/shell/load-place';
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
