import { eq } from 'drizzle-orm';
import { formatMoney } from '@/runtime/shared/money';
import { after, DAY } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import { changeOrder, refundableOf } from './change-order';
import { settleRefund } from './settle-refund';
import { type Order, type Refund, refunds } from './tables';

type Asked = Pick<Refund, 'amount' | 'origin' | 'reason'> &
  Partial<Pick<Refund, 'outRefundNo' | 'bizMeta' | 'notifyUrl'>>;

function checkRefundable(order: Order, amount: number, now: Date): void {
  if (!order.paidAt) throw new Refusal('payment.not_paid');
  if (after(order.paidAt, 365 * DAY) < now) throw new Refusal('payment.refund_too_late');

  const beside = { field: 'amount' };
  const left = refundableOf(order);
  if (amount > left)
    throw new Refusal(
      'payment.refund_too_large',
      { left: formatMoney(left, order.currency, 'en') },
      beside,
    );
  if (order.kind === 'program' && amount !== order.amount)
    throw new Refusal('payment.refund_whole_only', {}, beside);
}

/** Sets the amount aside, so that no other refund can take it, and asks the superapp. The order must be locked. */
export async function reserveRefund(write: Write, order: Order, asked: Asked): Promise<Refund> {
  const { tx, now } = write;
  const { amount, origin, reason } = asked;
  checkRefundable(order, amount, now);

  const id = newId('ref');
  const outRefundNo = asked.outRefundNo ?? `_${id.slice(4)}`;
  const [refund] = await tx
    .insert(refunds)
    .values({
      ...asked,
      id,
      orderId: order.id,
      series: order.series,
      outRefundNo,
      status: 'reserved',
      createdAt: now,
    })
    .onConflictDoNothing()
    .returning();
  if (!refund) throw new Refusal('payment.refund_number_used');

  const by = 'name' in write.actor ? write.actor.name : undefined;
  await changeOrder(write, order, { reserved: order.reserved + amount }, 'refund_reserved', {
    amount,
    origin,
    reason,
    by,
  });

  if (order.env === 'sandbox') return settleRefund(write, refund, { state: 'refunded' });

  const payload = { orderId: order.id, refundId: id };
  const deliveryId = await queueDelivery(write, order, {
    kind: 'refund',
    event: '/pay/refund',
    subjectId: order.id,
    payload,
  });
  return only(await tx.update(refunds).set({ deliveryId }).where(eq(refunds.id, id)).returning());
}
