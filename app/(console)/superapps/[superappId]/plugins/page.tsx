import { titled } from '@/components/i18n/titled';
import { DirectoryPage } from '@/components/plugins/directory-page';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId);

  return <DirectoryPage placeId={id} superappId={id} searchParams={await searchParams} />;
}
