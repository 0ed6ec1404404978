import { z } from 'zod';
import { environments } from '@/server/commerce/payments/vocabulary';
import type { Write } from '@/server/tenancy/access/transact';
import { eventPublisher } from '@/server/workflow/webhooks/publish-event';
import type { Order } from './tables';
import { type OrderEventType, orderKinds, orderStatuses } from './vocabulary';

/** Nothing here names the buyer, so the log of deliveries holds no end user's data. */
const orderData = z.object({
  orderId: z.string(),
  outTradeNo: z.string(),
  kind: z.enum(orderKinds),
  env: z.enum(environments),
  status: z.enum(orderStatuses),
  productId: z.string().nullable(),
  quantity: z.number(),
  amount: z.number(),
  /** All that has gone back so far. */
  refunded: z.number(),
  currency: z.string(),
});

export const orderWebhookEvents = {
  'order.paid': orderData,
  'order.delivered': orderData,
  'order.closed': orderData,
  'order.refunded': orderData,
  'order.refund_failed': orderData,
};

const publishOrderEvent = eventPublisher(orderWebhookEvents);

const eventOfStep: Partial<Record<OrderEventType, keyof typeof orderWebhookEvents>> = {
  paid: 'order.paid',
  delivered: 'order.delivered',
  closed: 'order.closed',
  refund_confirmed: 'order.refunded',
  refund_failed: 'order.refund_failed',
};

/** Most steps of an order's timeline are no event. */
export async function publishOrderStep(write: Write, order: Order, step: OrderEventType) {
  const event = eventOfStep[step];
  if (event) await publishOrderEvent(write, order, event, { ...order, orderId: order.id });
}
