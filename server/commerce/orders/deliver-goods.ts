import { eq, sql } from 'drizzle-orm';
import { activeAppKeys } from '@/server/commerce/payments/app-keys';
import { goodsDeliverySettings } from '@/server/commerce/payments/tables';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { pushMessage } from '@/server/devices/push/queue-push';
import { sendPush } from '@/server/devices/push/send-push';
import type { Write } from '@/server/tenancy/access/transact';
import { readEnvelope } from '@/server/workflow/backend/call-backend';
import type { Delivery } from '@/server/workflow/deliveries/tables';
import { type Exchange, neverSent, sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { readOrder } from './change-order';
import { goodsEventOf, sasGoodsPush, wechatGoodsPush } from './goods-message';
import {
  keyForAttempt,
  type OrderPayload,
  orderDelivery,
  queueOrderDelivery,
} from './order-delivery';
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

/** With the switch off, the order stays paid until the partner reports it delivered or turns pushes on. */
export async function queueGoods(write: Write, order: Order): Promise<void> {
  const { enabled } = await readGoodsDelivery(write.tx, order.appid, 'share');
  if (enabled) await queueOrderDelivery(write, order, 'goods', goodsEventOf(order));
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

export const goodsDelivery = orderDelivery(sendGoods);
