import { redirect } from 'next/navigation';
import { Integration } from '@/components/devices/integration/integration';
import {
  loadProgram,
  type ProgramRoute,
  programTitle,
} from '@/components/tenancy/programs/load-program';
import { paths } from '@/server/core/console-paths';
import { Hydrate, load } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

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
