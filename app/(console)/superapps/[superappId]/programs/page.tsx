import { SuperappPrograms } from '@/components/admin/overviews/programs/superapp-programs';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { programList } from '@/components/tenancy/programs/program-list';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
