import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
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
