import type { RouteProps } from '@/components/core/route-props';
import { libraryList } from '@/components/devices/templates/library-list';
import { ProgramTemplates } from '@/components/devices/templates/program-templates';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('messages');

export default async function MessagesPage(route: RouteProps<'appid'>) {
  const { appid, teamId } = await loadProgram(route);
  const input = libraryList.parse(await route.searchParams);

  await Promise.all([
    load((trpc) => trpc.templates.ofProgram.queryOptions({ appid })),
    prefetch((trpc) => trpc.templates.library.queryOptions({ placeId: teamId, ...input })),
  ]);

  return (
    <Hydrate>
      <ProgramTemplates appid={appid} />
    </Hydrate>
  );
}
