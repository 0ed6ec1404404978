import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { isOnSale } from '@/server/commerce/items/find-offer';
import { bookSale } from '@/server/commerce/ledger/book';
import { termsOf } from '@/server/commerce/payments/terms';
import { queuePaymentNotice } from '@/server/commerce/standard-pay/notices';
import { Refusal } from '@/server/core/errors/refusal';
import { grantEntitlement } from '@/server/devices/entitlements/entitlements';
import { lookUpProgram } from '@/server/tenancy/access/guards';
import type { Write } from '@/server/tenancy/access/transact';
import { alertAbout, changeOrder, lockOrder, noteEvent } from './change-order';
import { queueGoods } from './deliver-goods';
import { markDelivered } from './order-delivery';
import { reserveRefund } from './reserve-refund';
import { type Order, orderEvents, orders } from './tables';
import type { OrderEventType } from './vocabulary';

export const paymentReport = z.object({
  transactionId: z.string().regex(/^[\x21-\x7e]{1,128}$/),
  total: z.number().int(),
  currency: z.string().regex(/^[A-Z]{3}$/),
});

export type PaymentReport = z.output<typeof paymentReport>;

/** The same false report, repeated, is noted and alerted once. */
async function noteOnce(
  write: Write,
  order: Order,
  type: OrderEventType,
  report: PaymentReport,
): Promise<void> {
  const details = {
    transactionId: report.transactionId,
    amount: report.total,
    currency: report.currency,
  };
  const isNoted = and(
    eq(orderEvents.orderId, order.id),
    eq(orderEvents.type, type),
    eq(orderEvents.details, details),
  );
  if ((await write.tx.$count(orderEvents, isNoted)) > 0) return;

  await noteEvent(write, order.id, type, details);
  await alertAbout(write, order, 'mismatch');
}

async function findObjection(
  write: Write,
  order: Order,
  report: PaymentReport,
): Promise<Refusal | null> {
  if (report.total !== order.amount || report.currency !== order.currency) {
    await noteOnce(write, order, 'payment_mismatch', report);
    return new Refusal('payment.amount_mismatch', {
      total: String(order.amount),
      currency: order.currency,
    });
  }
  if (order.transactionId && order.transactionId !== report.transactionId) {
    await noteOnce(write, order, 'second_payment', report);
    return new Refusal('payment.second_payment');
  }

  const paysAnother = and(
    eq(orders.superappId, order.superappId),
    eq(orders.transactionId, report.transactionId),
    ne(orders.id, order.id),
  );
  return (await write.tx.$count(orders, paysAnother)) > 0
    ? new Refusal('payment.transaction_used')
    : null;
}

/** Why a payment that came after its order was closed cannot be honoured; null if it can. */
async function lateObstacle({ tx }: Write, order: Order) {
  if (order.closeReason === 'merchant') return 'closed_by_merchant';

  const { program } = await lookUpProgram(tx, order);
  if (program.takenDownAt || program.suspendedAt) return 'program_down';

  return order.productId && !(await isOnSale(tx, order.appid, order.productId))
    ? 'item_retired'
    : null;
}

async function giveBack(write: Write, order: Order, reason: string): Promise<void> {
  const marked = await changeOrder(write, order, { undeliverable: true }, 'undeliverable', {
    reason,
  });
  await reserveRefund(write, marked, { amount: order.amount, origin: 'automatic', reason });
}

async function fulfil(write: Write, order: Order): Promise<void> {
  if (order.kind === 'standard') return queuePaymentNotice(write, order);
  if (order.kind !== 'program') return queueGoods(write, order);

  if (await grantEntitlement(write, order)) await markDelivered(write, order, 'entitlement');
  else await giveBack(write, order, 'already_owned');
}

/**
 * Books a payment once, however often and by whichever way it is reported, and starts its delivery.
 * An objection is returned and not thrown, so that its note on the timeline is kept.
 */
export async function bookPayment(
  write: Write,
  orderId: string,
  report: PaymentReport,
  via: 'callback' | 'query' | 'sandbox',
): Promise<Refusal | null> {
  const before = await lockOrder(write, orderId);
  const objection = await findObjection(write, before, report);
  if (objection || before.paidAt) return objection;

  const late = before.status === 'closed';
  const { rates } = await termsOf(write.tx, before);
  const rate = rates[before.kind === 'standard' ? 'standard' : 'virtual'];
  const { transactionId } = report;

  const paid = { status: 'paid' as const, paidAt: write.now, transactionId, rate };
  const order = await changeOrder(write, before, paid, 'paid', { via, late, transactionId });
  await bookSale(write, order);

  const obstacle = late ? await lateObstacle(write, order) : null;
  await (obstacle ? giveBack(write, order, obstacle) : fulfil(write, order));
  return null;
}
