import { titled } from '@/components/i18n/titled';
import { DirectoryPage } from '@/components/plugins/directory-page';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId);

  return <DirectoryPage placeId={id} searchParams={await searchParams} />;
}
