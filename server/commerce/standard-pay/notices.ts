import { eq } from 'drizzle-orm';
import { keysOf } from '@/server/commerce/merchants/merchant-keys';
import { merchants } from '@/server/commerce/merchants/tables';
import { readOrder } from '@/server/commerce/orders/change-order';
import {
  keyForAttempt,
  type OrderPayload,
  orderDelivery,
  queueOrderDelivery,
} from '@/server/commerce/orders/order-delivery';
import type { Order, Refund } from '@/server/commerce/orders/tables';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { untilAcknowledged } from '@/server/core/retry-schedules';
import { encryptGcm } from '@/server/core/vault/cipher';
import { randomLetters } from '@/server/core/vault/secrets';
import type { Write } from '@/server/tenancy/access/transact';
import { isActive } from '@/server/tenancy/keys/key-life';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import type { Delivery } from '@/server/workflow/deliveries/tables';
import { neverSent, sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { judgeNoticeReply } from './notice-reply';
import { readStandardSettings } from './read-settings';
import { describeRefund, describeTransaction, rfc3339 } from './v3-shapes';
import { signatureHeaders } from './v3-signatures';

interface Notice {
  url: string;
  type: 'transaction' | 'refund';
  resource: object;
}

async function sendNotice(
  platform: Platform,
  delivery: Delivery<OrderPayload>,
  compose: (order: Order, mchid: string) => Notice,
) {
  const { db, vault, clock } = platform;
  const order = await readOrder(db, delivery.payload.orderId);
  const merchant = only(
    await db
      .select()
      .from(merchants)
      .where(eq(merchants.id, order.merchantId ?? '')),
  );

  const keys = await keysOf(db, { merchantId: merchant.id, teamId: order.teamId });
  const key = keyForAttempt(
    keys.filter((one) => isActive(one, clock.now())),
    order,
    delivery,
  );
  if (!key) return neverSent(new Refusal('upstream.no_merchant_key'));

  const { url, type, resource } = compose(order, merchant.mchid);
  const nonce = randomLetters(12);
  const apiV3Key = Buffer.from(vault.unseal(key.sealedApiV3Key, `${key.id} v3`));

  const body = JSON.stringify({
    id: delivery.id,
    create_time: rfc3339(delivery.createdAt),
    event_type: delivery.event,
    resource_type: 'encrypt-resource',
    summary: delivery.event,
    resource: {
      original_type: type,
      algorithm: 'AEAD_AES_256_GCM',
      ciphertext: encryptGcm(apiV3Key, Buffer.from(nonce), JSON.stringify(resource), type).toString(
        'base64',
      ),
      associated_data: type,
      nonce,
    },
  });

  const headers = { 'Content-Type': 'application/json', ...signatureHeaders(platform, key, body) };
  const exchange = await sendOutbound(platform, { method: 'POST', url, headers, body });
  return { ...exchange, problem: exchange.problem ?? judgeNoticeReply(exchange.reply?.body ?? '') };
}

export function queuePaymentNotice(write: Write, order: Order): Promise<void> {
  return queueOrderDelivery(write, order, 'payment_notice', 'TRANSACTION.SUCCESS');
}

/** It tells of the payment, whatever part of that has been refunded since. */
export const paymentNoticeDelivery = orderDelivery((platform, delivery) =>
  sendNotice(platform, delivery, (order, mchid) => ({
    url: order.notifyUrl ?? '',
    type: 'transaction',
    resource: describeTransaction({ ...order, refunded: 0, reserved: 0 }, mchid, 'wechat'),
  })),
);

type RefundPayload = OrderPayload & {
  url: string | null;
  refund: ReturnType<typeof describeRefund>;
};

/**
 * Never to the order's address, whose handler takes whatever arrives for a payment. The merchant knows
 * nothing of a refund from the console, so its notice waits for as long as the program has no refund URL.
 */
export async function queueRefundNotice(write: Write, order: Order, refund: Refund): Promise<void> {
  const url = refund.notifyUrl;
  const { refundNotifyUrl } = await readStandardSettings(write.tx, order.appid);
  if (!url && !refundNotifyUrl && refund.origin !== 'console') return;

  const payload: RefundPayload = { orderId: order.id, url, refund: describeRefund(order, refund) };
  const event = `REFUND.${payload.refund.status}`;
  await queueDelivery(write, order, { kind: 'refund_notice', event, subjectId: order.id, payload });
}

export const refundNoticeDelivery: DeliveryKind<RefundPayload> = {
  retryAfter: untilAcknowledged,

  async send(platform, delivery) {
    const { refund, url: own } = delivery.payload;
    const url = own ?? (await readStandardSettings(platform.db, delivery.appid)).refundNotifyUrl;
    if (!url) return neverSent(new Refusal('upstream.no_refund_url'));

    return sendNotice(platform, delivery, (_order, mchid) => ({
      url,
      type: 'refund',
      resource: { ...refund, mchid, refund_status: refund.status },
    }));
  },
};
