import { eq, sql } from 'drizzle-orm';
import { readEnvelope } from '@/server/backend/call-backend';
import type { Queryable } from '@/server/db/connect';
import type { Write } from '@/server/db/transact';
import type { DeliveryKind } from '@/server/deliveries/delivery-kind';
import { cancelDelivery, queueDelivery } from '@/server/deliveries/queue-delivery';
import { untilAcknowledged } from '@/server/deliveries/schedules';
import type { Delivery } from '@/server/deliveries/tables';
import { type Exchange, neverSent, sendOutbound } from '@/server/outbound/send-outbound';
import { activeAppKeys } from '@/server/payments/app-keys';
import { goodsDeliverySettings } from '@/server/payments/tables';
import type { Platform } from '@/server/platform';
import { pushMessage } from '@/server/push/queue-push';
import { sendPush } from '@/server/push/send-push';
import { Refusal } from '@/server/refusals/refusal';
import { alertAbout, changeOrder, lockOrder, noteEvent, readOrder } from './change-order';
import { goodsEventOf, sasGoodsPush, wechatGoodsPush } from './goods-message';
import type { Order } from './tables';

/** With `lock`, an order that is being paid and a switch that is being turned on wait for each other. */
export async function readGoodsDelivery(db: Queryable, appid: string, lock?: 'share' | 'update') {
  if (lock) {
    const take = lock === 'share' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`;
    await db.execute(sql`select ${take}(hashtext('atrium.goods'), hashtext(${appid}))`);
  }

  const { enabled, shape, url } = goodsDeliverySettings;
  const [row] = await db
    .select({ enabled, shape, url })
    .from(goodsDeliverySettings)
    .where(eq(goodsDeliverySettings.appid, appid));
  return row ?? { enabled: true, shape: 'wechat' as const, url: null };
}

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

/** With the switch off, the order stays paid until the partner reports it delivered or turns pushes on. */
export async function queueGoods(write: Write, order: Order): Promise<void> {
  const { enabled } = await readGoodsDelivery(write.tx, order.appid, 'share');
  if (enabled) await queueOrderDelivery(write, order, 'goods', goodsEventOf(order));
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

async function sendGoods(platform: Platform, delivery: Delivery<OrderPayload>): Promise<Exchange> {
  const order = await readOrder(platform.db, delivery.payload.orderId);
  const { enabled, url } = await readGoodsDelivery(platform.db, order.appid);
  if (!enabled) return neverSent(new Refusal('upstream.delivery_off'));

  const appKey = keyForAttempt(
    await activeAppKeys(platform, order.appid, order.env),
    order,
    delivery,
  );
  if (!appKey) return neverSent(new Refusal('upstream.no_app_key'));

  if (!url) {
    const message = pushMessage(
      order.appid,
      delivery.createdAt,
      wechatGoodsPush(order, appKey.key),
    );
    return sendPush(platform, order.appid, message);
  }

  const body = JSON.stringify(sasGoodsPush(order, appKey.key));
  const headers = { 'Content-Type': 'application/json' };
  return readEnvelope(await sendOutbound(platform, { method: 'POST', url, headers, body }));
}

export type OrderPayload = { orderId: string };

/** After about a quarter of an hour, and again when the day's retries are over. */
export const isTimeToAlert = ({ failures }: Delivery) => failures === 6 || failures === 16;

/** What every delivery of a paid order does, whatever its form. */
export function orderDelivery(
  send: DeliveryKind<OrderPayload>['send'],
): DeliveryKind<OrderPayload> {
  return {
    send,
    retryAfter: untilAcknowledged,
    lock: (write, { payload }) => lockOrder(write, payload.orderId),

    async delivered(write, { payload }) {
      await markDelivered(write, await lockOrder(write, payload.orderId), 'push');
    },

    async failed(write, delivery, { problem }) {
      const order = await lockOrder(write, delivery.payload.orderId);
      await noteEvent(write, order.id, 'delivery_failed', { problem: problem?.inEveryLanguage() });
      if (isTimeToAlert(delivery)) await alertAbout(write, order, 'delivery');
    },
  };
}

export const goodsDelivery = orderDelivery(sendGoods);
