import { prefetchOrders } from '@/components/commerce/orders/load-orders';
import { OrderTable } from '@/components/commerce/orders/order-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.pages.orders'), 'orders.read');

export default async function TeamOrdersPage({ params, searchParams }: RouteProps<'teamId'>) {
  const { id } = await loadTeam((await params).teamId, 'orders.read');
  await prefetchOrders(id, await searchParams);

  return (
    <Hydrate>
      <OrderTable scopeId={id} />
    </Hydrate>
  );
}
