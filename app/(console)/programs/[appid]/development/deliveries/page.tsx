import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { NeedsRole } from '@/components/tenancy/programs/needs-role';
import { programDeliveryList } from '@/components/workflow/deliveries/delivery-lists';
import { ProgramDeliveries } from '@/components/workflow/deliveries/program-deliveries';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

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
