import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { libraryList } from '@/components/templates/library-list';
import { ProgramTemplates } from '@/components/templates/program-templates';
import { Hydrate, load, prefetch } from '@/server/console/prefetch';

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
