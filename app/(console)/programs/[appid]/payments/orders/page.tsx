import { prefetchOrders } from '@/components/commerce/orders/load-orders';
import { OrderTable } from '@/components/commerce/orders/order-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { NeedsRole } from '@/components/tenancy/programs/needs-role';
import { Hydrate } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';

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
