import { eq } from 'drizzle-orm';
import { bookRefund } from '@/server/commerce/ledger/book';
import { queueRefundNotice } from '@/server/commerce/standard-pay/notices';
import { unixSeconds } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import { removeEntitlement } from '@/server/devices/entitlements/entitlements';
import { pushMessage, queuePush } from '@/server/devices/push/queue-push';
import type { Write } from '@/server/tenancy/access/transact';
import {
  cancelDelivery,
  forbidDelivery,
  queueDelivery,
} from '@/server/workflow/deliveries/queue-delivery';
import { resumeDelivery } from '@/server/workflow/deliveries/resume-deliveries';
import {
  alertAbout,
  changeOrder,
  isBeingRefundedInFull,
  lockOrder,
  refundableOf,
} from './change-order';
import { envNumberOf } from './goods-message';
import { type Order, type Refund, refunds } from './tables';

async function tellPartner(write: Write, order: Order, refund: Refund): Promise<void> {
  if (order.kind === 'standard') return queueRefundNotice(write, order, refund);

  const succeeded = refund.status === 'confirmed';
  const fields = {
    OpenId: order.openid,
    // Not in WeChat's message. Without it, a sandbox refund could pass for that of a live order
    // with the same number.
    Env: envNumberOf(order),
    WxRefundId: refund.id,
    MchRefundId: refund.outRefundNo,
    WxOrderId: order.id,
    MchOrderId: order.outTradeNo,
    RefundFee: refund.amount,
    RetCode: succeeded ? 0 : -1,
    RetMsg: succeeded ? 'success' : 'failed',
    RefundStartTimestamp: unixSeconds(refund.createdAt),
    RefundSuccTimestamp: succeeded ? unixSeconds(write.now) : 0,
    WxpayRefundTransactionId: refund.id,
    RetryTimes: 0,
  };
  const push = { event: 'xpay_refund_notify', openid: order.openid, fields };

  // The backend had no part in the purchase of a paid program, and has nothing to take back.
  if (order.kind === 'program') return queuePush(write, order, push);

  // It waits for a channel, or the backend would let the user keep what has been refunded.
  const payload = pushMessage(order.appid, write.now, push);
  await queueDelivery(write, order, {
    kind: 'refund_push',
    event: push.event,
    subjectId: order.id,
    payload,
  });
}

async function confirm(write: Write, before: Order, refund: Refund): Promise<Order> {
  const { amount } = refund;

  // A refund that was reported failed holds no reservation, yet money that did go back must be booked.
  const wasReserved = refund.status === 'reserved';
  if (!wasReserved && amount > refundableOf(before))
    throw new Refusal('payment.refund_contradicts');

  const refunded = before.refunded + amount;
  const isWhole = refunded === before.amount;
  const changes = {
    refunded,
    reserved: before.reserved - (wasReserved ? amount : 0),
    status: isWhole ? ('refunded' as const) : before.status,
  };
  const order = await changeOrder(write, before, changes, 'refund_confirmed', { amount });
  await bookRefund(write, order, refund);

  if (isWhole && order.deliveryId) await forbidDelivery(write, order.deliveryId);
  if (order.kind === 'program') await removeEntitlement(write, order);
  return order;
}

export interface RefundReport {
  state: 'refunded' | 'failed';
  reason?: string;
}

/** Applies the superapp's word on a refund, once. A confirmation is final. */
export async function settleRefund(
  write: Write,
  { id, orderId }: Pick<Refund, 'id' | 'orderId'>,
  report: RefundReport,
): Promise<Refund> {
  let order = await lockOrder(write, orderId);
  const refund = only(await write.tx.select().from(refunds).where(eq(refunds.id, id)));

  const status = report.state === 'refunded' ? 'confirmed' : 'failed';
  if (refund.status === status || refund.status === 'confirmed') return refund;

  if (status === 'confirmed') {
    order = await confirm(write, order, refund);
  } else {
    if (order.deliveryId && isBeingRefundedInFull(order))
      await resumeDelivery(write, order.deliveryId);

    const details = { amount: refund.amount, reason: report.reason };
    order = await changeOrder(
      write,
      order,
      { reserved: order.reserved - refund.amount },
      'refund_failed',
      details,
    );
    await alertAbout(write, order, 'refund_failed');
  }

  const settled = only(
    await write.tx
      .update(refunds)
      .set({ status, settledAt: write.now })
      .where(eq(refunds.id, id))
      .returning(),
  );

  // A failed refund holds no reservation, so replaying its call could pay the user twice.
  const stop = status === 'failed' ? forbidDelivery : cancelDelivery;
  if (settled.deliveryId) await stop(write, settled.deliveryId);

  await tellPartner(write, order, settled);
  return settled;
}
