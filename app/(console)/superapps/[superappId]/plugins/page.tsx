import type { RouteProps } from '@/components/core/route-props';
import { DirectoryPage } from '@/components/publishing/plugins/directory-page';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId);

  return <DirectoryPage placeId={id} superappId={id} searchParams={await searchParams} />;
}
