import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { SuperappSettings } from '@/components/tenancy/superapps/superapp-settings';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.settings'), 'settings.manage');

export default async function SuperappSettingsPage({ params }: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'settings.manage');

  return (
    <Hydrate>
      <SuperappSettings superappId={id} />
    </Hydrate>
  );
}
