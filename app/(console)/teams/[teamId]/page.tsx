import { titled } from '@/components/i18n/titled';
import { programList } from '@/components/programs/program-list';
import { TeamPrograms } from '@/components/programs/team-programs';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
