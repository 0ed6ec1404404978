import { prefetchOrders } from '@/components/orders/load-orders';
import { OrderTable } from '@/components/orders/order-table';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import { NeedsRole } from '@/components/programs/needs-role';
import type { RouteProps } from '@/components/shell/route-props';
import { can } from '@/server/access/roles';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = programTitle('orders');

export default async function ProgramOrdersPage(route: RouteProps<'appid'>) {
  const { appid, roles } = await loadProgram(route);
  if (can(roles, 'orders.read')) await prefetchOrders(appid, await route.searchParams);

  return (
    <Hydrate>
      <NeedsRole appid={appid} permission="orders.read">
        <OrderTable scopeId={appid} ofProgram />
      </NeedsRole>
    </Hydrate>
  );
}
