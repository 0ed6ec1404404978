import { titled } from '@/components/i18n/titled';
import { AdvisoriesView } from '@/components/platform/advisories-view';
import { requirePlatformAdmin } from '@/components/shell/load-place';
import { Hydrate, load } from '@/server/console/prefetch';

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
