import { TeamPrograms } from '@/components/admin/overviews/programs/team-programs';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { programList } from '@/components/tenancy/programs/program-list';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('programs.title'));

export default async function TeamProgramsPage(props: RouteProps<'teamId'>) {
  const { teamId } = await props.params;
  const input = { placeId: teamId, ...programList.parse(await props.searchParams) };

  await Promise.all([loadTeam(teamId), prefetch((trpc) => trpc.programs.list.queryOptions(input))]);

  return (
    <Hydrate>
      <TeamPrograms teamId={teamId} />
    </Hydrate>
  );
}
