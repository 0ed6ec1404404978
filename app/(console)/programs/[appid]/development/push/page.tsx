import type { ProgramRoute } from '@/components/programs/load-program';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import { NeedsRole } from '@/components/programs/needs-role';
import { PushView } from '@/components/push/push-view';
import { can } from '@/server/access/roles';
import { Hydrate, prefetch } from '@/server/console/prefetch';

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
