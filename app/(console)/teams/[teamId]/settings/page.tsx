import { titled } from '@/components/i18n/titled';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { TeamSettings } from '@/components/teams/team-settings';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.settings'), 'settings.manage');

export default async function TeamSettingsPage({ params }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'settings.manage');

  return (
    <Hydrate>
      <TeamSettings teamId={id} />
    </Hydrate>
  );
}
