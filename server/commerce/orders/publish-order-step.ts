import type { Write } from '@/server/tenancy/access/transact';
import { publishEvent } from '@/server/workflow/webhooks/publish-event';
import type { WebhookEvent } from '@/server/workflow/webhooks/vocabulary';
import type { Order } from './tables';
import type { OrderEventType } from './vocabulary';

const orderEvents: Partial<Record<OrderEventType, WebhookEvent & `order.${string}`>> = {
  paid: 'order.paid',
  delivered: 'order.delivered',
  closed: 'order.closed',
  refund_confirmed: 'order.refunded',
  refund_failed: 'order.refund_failed',
};

/** Most steps of an order's timeline are no event. */
export async function publishOrderStep(write: Write, order: Order, step: OrderEventType) {
  const event = orderEvents[step];
  if (!event) return;

  const { outTradeNo, kind, env, status, productId, quantity, amount, refunded, currency } = order;
  await publishEvent(write, order, event, {
    orderId: order.id,
    ...{ outTradeNo, kind, env, status, productId, quantity, amount, refunded, currency },
  });
}
