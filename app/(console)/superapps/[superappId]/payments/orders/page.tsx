import { prefetchOrders } from '@/components/commerce/orders/load-orders';
import { OrderTable } from '@/components/commerce/orders/order-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('payments.pages.orders'), 'orders.read');

export default async function SuperappOrdersPage({
  params,
  searchParams,
}: RouteProps<'superappId'>) {
  const { id } = await loadSuperapp((await params).superappId, 'orders.read');
  await prefetchOrders(id, await searchParams);

  return (
    <Hydrate>
      <OrderTable scopeId={id} />
    </Hydrate>
  );
}
