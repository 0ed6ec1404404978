import { PushView } from '@/components/devices/push/push-view';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { NeedsRole } from '@/components/tenancy/programs/needs-role';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

export const generateMetadata = programTitle('push');

export default async function PushPage(route: ProgramRoute) {
  const { appid, roles } = await loadProgram(route);

  if (can(roles, 'program.debug')) {
    await prefetch((trpc) => trpc.push.get.queryOptions({ appid }));
  }

  return (
    <Hydrate>
      <NeedsRole appid={appid} permission="program.debug">
        <PushView appid={appid} />
      </NeedsRole>
    </Hydrate>
  );
}
