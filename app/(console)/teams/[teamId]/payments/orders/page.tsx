import { titled } from '@/components/i18n/titled';
import { prefetchOrders } from '@/components/orders/load-orders';
import { OrderTable } from '@/components/orders/order-table';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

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
