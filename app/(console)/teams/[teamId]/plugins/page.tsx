import type { RouteProps } from '@/components/core/route-props';
import { DirectoryPage } from '@/components/publishing/plugins/directory-page';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId);

  return <DirectoryPage placeId={id} searchParams={await searchParams} />;
}
