import { getTranslations } from 'next-intl/server';
import type { RouteProps } from '@/components/core/route-props';
import { DirectoryEntry } from '@/components/publishing/plugins/directory-entry';
import { loadEntry } from '@/components/publishing/plugins/directory-page';
import { titled } from '@/components/tenancy/access/titled';
import { Button } from '@/components/ui/button';
import { paths } from '@/server/core/console-paths';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginPage({ params }: RouteProps<'superappId' | 'pluginId'>) {
  const { superappId, pluginId } = await params;
  const t = await getTranslations('plugins');

  await loadEntry(superappId, pluginId);

  return (
    <Hydrate>
      <DirectoryEntry
        placeId={superappId}
        pluginId={pluginId}
        actions={<Button href={paths.programPlugins(pluginId)}>{t('dependents.title')}</Button>}
      />
    </Hydrate>
  );
}
