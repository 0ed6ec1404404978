import { redirect } from 'next/navigation';
import { Integration } from '@/components/programs/development/integration';
import { loadProgram, type ProgramRoute, programTitle } from '@/components/programs/load-program';
import { can } from '@/server/access/roles';
import { Hydrate, load } from '@/server/console/prefetch';
import { paths } from '@/server/console-paths';

export const generateMetadata = programTitle('integration');

export default async function IntegrationPage(route: ProgramRoute) {
  const { appid, kind, roles } = await loadProgram(route);
  if (kind === 'plugin') redirect(paths.development(appid, 'domains'));

  await Promise.all([
    load((trpc) => trpc.integration.get.queryOptions({ appid })),
    load((trpc) => trpc.domains.get.queryOptions({ appid })),
    can(roles, 'program.debug') &&
      load((trpc) => trpc.integration.failedCalls.queryOptions({ appid })),
  ]);

  return (
    <Hydrate>
      <Integration appid={appid} />
    </Hydrate>
  );
}
