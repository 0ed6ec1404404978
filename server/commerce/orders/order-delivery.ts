import { Refusal } from '@/server/core/errors/refusal';
import { untilAcknowledged } from '@/server/core/retry-schedules';
import type { Write } from '@/server/tenancy/access/transact';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import { cancelDelivery, queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import type { Delivery } from '@/server/workflow/deliveries/tables';
import { neverSent } from '@/server/workflow/outbound/send-outbound';
import {
  alertAbout,
  changeOrder,
  isBeingRefundedInFull,
  lockOrder,
  noteEvent,
  readOrder,
} from './change-order';
import type { Order } from './tables';

export type OrderPayload = { orderId: string };

export async function queueOrderDelivery(
  write: Write,
  order: Order,
  kind: 'goods' | 'payment_notice',
  event: string,
) {
  const deliveryId = await queueDelivery(write, order, {
    kind,
    event,
    subjectId: order.id,
    payload: { orderId: order.id },
  });
  await changeOrder(write, order, { deliveryId }, 'delivery_queued');
}

/** The order must be locked. */
export async function markDelivered(
  write: Write,
  order: Order,
  via: 'push' | 'partner' | 'entitlement',
): Promise<void> {
  if (order.deliveredAt) return;

  const status = order.status === 'paid' ? 'delivered' : order.status;
  await changeOrder(write, order, { status, deliveredAt: write.now }, 'delivered', { via });
  if (order.deliveryId) await cancelDelivery(write, order.deliveryId);
}

/** During a rotation the partner may hold either key, so retries take turns, beginning with the order's own. */
export function keyForAttempt<Key extends { id: string }>(
  keys: Key[],
  order: Order,
  { failures }: Delivery,
) {
  const own = Math.max(
    keys.findIndex((key) => key.id === order.keyId),
    0,
  );
  return keys[(own + failures) % keys.length];
}

/** After about a quarter of an hour, and again when the day's retries are over. */
export const isTimeToAlert = ({ failures }: Delivery) => failures === 6 || failures === 16;

/** What every delivery of a paid order does, whatever its form. */
export function orderDelivery(
  send: DeliveryKind<OrderPayload>['send'],
): DeliveryKind<OrderPayload> {
  return {
    retryAfter: untilAcknowledged,
    lock: (write, { payload }) => lockOrder(write, payload.orderId),

    async send(platform, delivery) {
      const isHeld = isBeingRefundedInFull(await readOrder(platform.db, delivery.payload.orderId));
      return isHeld
        ? neverSent(new Refusal('upstream.whole_refund_pending'))
        : send(platform, delivery);
    },

    async delivered(write, { payload }) {
      await markDelivered(write, await lockOrder(write, payload.orderId), 'push');
    },

    async failed(write, delivery, { problem }) {
      if (problem?.code === 'whole_refund_pending') return;

      const order = await lockOrder(write, delivery.payload.orderId);
      await noteEvent(write, order.id, 'delivery_failed', { problem: problem?.inEveryLanguage() });
      if (isTimeToAlert(delivery)) await alertAbout(write, order, 'delivery');
    },
  };
}
