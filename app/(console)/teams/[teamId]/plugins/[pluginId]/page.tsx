import type { RouteProps } from '@/components/core/route-props';
import { AskForPlugin } from '@/components/publishing/plugins/ask-for-plugin';
import { DirectoryEntry } from '@/components/publishing/plugins/directory-entry';
import { loadEntry } from '@/components/publishing/plugins/directory-page';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate } from '@/server/entry/console/prefetch';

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
