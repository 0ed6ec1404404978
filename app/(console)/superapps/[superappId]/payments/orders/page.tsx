import { titled } from '@/components/i18n/titled';
import { prefetchOrders } from '@/components/orders/load-orders';
import { OrderTable } from '@/components/orders/order-table';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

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
