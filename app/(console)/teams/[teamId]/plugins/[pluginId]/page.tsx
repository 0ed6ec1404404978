import { titled } from '@/components/i18n/titled';
import { AskForPlugin } from '@/components/plugins/ask-for-plugin';
import { DirectoryEntry } from '@/components/plugins/directory-entry';
import { loadEntry } from '@/components/plugins/directory-page';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginPage({ params }: RouteProps<'teamId' | 'pluginId'>) {
  const { teamId, pluginId } = await params;
  const [{ roles }] = await Promise.all([loadTeam(teamId), loadEntry(teamId, pluginId)]);

  return (
    <Hydrate>
      <DirectoryEntry
        placeId={teamId}
        pluginId={pluginId}
        actions={<AskForPlugin teamId={teamId} roles={roles} pluginId={pluginId} />}
      />
    </Hydrate>
  );
}
