import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { TeamSettings } from '@/components/tenancy/teams/team-settings';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.settings'), 'settings.manage');

export default async function TeamSettingsPage({ params }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'settings.manage');

  return (
    <Hydrate>
      <TeamSettings teamId={id} />
    </Hydrate>
  );
}
