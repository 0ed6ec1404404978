import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { DirectoryPage } from '@/components/publishing/plugins/directory-page';

export const generateMetadata = titled((t) => t('plugins.title'));

export default async function PluginsPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId);

  return <DirectoryPage placeId={id} searchParams={await searchParams} />;
}
