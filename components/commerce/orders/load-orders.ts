import type { RouteProps, SearchParams } from '@/components/core/route-props';
import { load, prefetch } from '@/server/entry/console/prefetch';
import { orderList, orderQuery } from './order-list';

export function prefetchOrders(scopeId: string, searchParams: SearchParams) {
  return prefetch((trpc) =>
    trpc.orders.list.queryOptions(orderQuery(scopeId, orderList.parse(searchParams))),
  );
}

export async function loadOrder({ params }: Pick<RouteProps<'orderId'>, 'params'>) {
  const { orderId } = await params;
  return load((trpc) => trpc.orders.get.queryOptions({ orderId }));
}
