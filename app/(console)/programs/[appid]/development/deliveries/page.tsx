import { programDeliveryList } from '@/components/deliveries/delivery-lists';
import { ProgramDeliveries } from '@/components/deliveries/program-deliveries';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import { NeedsRole } from '@/components/programs/needs-role';
import type { RouteProps } from '@/components/shell/route-props';
import { can } from '@/server/access/roles';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = programTitle('deliveries');

export default async function DeliveriesPage(route: RouteProps<'appid'>) {
  const { appid, roles } = await loadProgram(route);
  const input = programDeliveryList.parse(await route.searchParams);

  if (can(roles, 'program.debug')) {
    await prefetch((trpc) => trpc.deliveries.ofProgram.queryOptions({ appid, ...input }));
  }

  return (
    <Hydrate>
      <NeedsRole appid={appid} permission="program.debug">
        <ProgramDeliveries appid={appid} />
      </NeedsRole>
    </Hydrate>
  );
}
