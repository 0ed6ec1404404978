import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { DirectoryPage } from '@/components/publishing/plugins/directory-page';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId);

  return <DirectoryPage placeId={id} superappId={id} searchParams={await searchParams} />;
}
