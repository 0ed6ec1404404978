import { defineList } from '@/components/ui/table/define-list';
import { orderKinds, orderStatuses } from '@/server/commerce/orders/vocabulary';
import { environments } from '@/server/commerce/payments/vocabulary';

export const orderList = defineList({
  filters: { env: environments, status: orderStatuses, kind: orderKinds, from: 'date', to: 'date' },
  sorts: ['newest', 'oldest'],
});

export function orderQuery(
  scopeId: string,
  { from, to, ...input }: ReturnType<typeof orderList.parse>,
) {
  return { scopeId, ...input, ...(from && { firstDay: from }), ...(to && { lastDay: to }) };
}
