import { getTranslations } from 'next-intl/server';
import { titled } from '@/components/i18n/titled';
import { DirectoryEntry } from '@/components/plugins/directory-entry';
import { loadEntry } from '@/components/plugins/directory-page';
import type { RouteProps } from '@/components/shell/route-props';
import { Button } from '@/components/ui/button';
import { Hydrate } from '@/server/console/prefetch';
import { paths } from '@/server/console-paths';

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
