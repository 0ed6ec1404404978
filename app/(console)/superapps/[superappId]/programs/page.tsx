import { titled } from '@/components/i18n/titled';
import { programList } from '@/components/programs/program-list';
import { SuperappPrograms } from '@/components/programs/superapp-programs';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('programs.title'));

export default async function ProgramsPage(props: RouteProps<'superappId'>) {
  const { superappId } = await props.params;
  const input = { placeId: superappId, ...programList.parse(await props.searchParams) };

  await Promise.all([
    loadSuperapp(superappId),
    prefetch((trpc) => trpc.programs.list.queryOptions(input)),
  ]);

  return (
    <Hydrate>
      <SuperappPrograms superappId={superappId} />
    </Hydrate>
  );
}
