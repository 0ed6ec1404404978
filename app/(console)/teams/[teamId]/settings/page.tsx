import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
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
