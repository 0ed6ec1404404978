import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { programList } from '@/components/tenancy/programs/program-list';
import { TeamPrograms } from '@/components/tenancy/programs/team-programs';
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
