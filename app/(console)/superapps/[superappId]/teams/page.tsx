import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { teamList } from '@/components/teams/team-list';
import { TeamsView } from '@/components/teams/teams-view';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.teams'));

export default async function TeamsPage({ params, searchParams }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  const input = teamList.parse(await searchParams);

  await loadSuperapp(superappId);
  await prefetch((trpc) => trpc.teams.list.queryOptions({ superappId, ...input }));

  return (
    <Hydrate>
      <TeamsView superappId={superappId} />
    </Hydrate>
  );
}
