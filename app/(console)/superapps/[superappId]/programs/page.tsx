import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { programList } from '@/components/tenancy/programs/program-list';
import { SuperappPrograms } from '@/components/tenancy/programs/superapp-programs';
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
