import { loadOrder } from '@/components/commerce/orders/load-orders';
import { OrderView } from '@/components/commerce/orders/order-view';
import type { RouteProps } from '@/components/core/route-props';
import { Hydrate } from '@/server/entry/console/prefetch';

export async function generateMetadata(route: RouteProps<'orderId'>) {
  const { description, outTradeNo } = await loadOrder(route);
  return { title: `${description} · ${outTradeNo}` };
}

export default async function OrderPage(route: RouteProps<'orderId'>) {
  const { id } = await loadOrder(route);

  return (
    <Hydrate>
      <OrderView orderId={id} />
    </Hydrate>
  );
}
