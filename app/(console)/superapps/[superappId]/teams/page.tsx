import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { teamList } from '@/components/tenancy/teams/team-list';
import { TeamsView } from '@/components/tenancy/teams/teams-view';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
