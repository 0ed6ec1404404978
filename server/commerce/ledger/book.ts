import type { Order, Refund } from '@/server/commerce/orders/tables';
import { dateOf, dayOf } from '@/server/core/calendar/calendar';
import { newId } from '@/server/core/db/ids';
import type { Write } from '@/server/tenancy/access/transact';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { ledgerEntries } from './tables';
import { ledgerAccounts } from './vocabulary';

/** Rounded down to the minor unit. The product can exceed what a number holds exactly. */
export function commissionOn(amount: number, rate: number | null): number {
  return Number((BigInt(amount) * BigInt(rate ?? 0)) / 10_000n);
}

export function dayIn(timeZone: string, instant: Date): string {
  return dateOf(dayOf(instant.getTime(), timeZone));
}

interface Journal {
  journalId: string;
  kind: 'sale' | 'refund';
  /** Positive for money that comes in. */
  gross: number;
  commission: number;
}

async function book(
  { tx, now }: Write,
  order: Order,
  { gross, commission, ...journal }: Journal,
): Promise<void> {
  // A sandbox order has no merchant, and never enters the books.
  const { superappId, teamId, appid, merchantId, currency } = order;
  if (order.env === 'sandbox' || !merchantId) return;

  const { timeZone } = await readSuperapp(tx, superappId);
  const shared = {
    ...journal,
    superappId,
    teamId,
    appid,
    merchantId,
    currency,
    orderId: order.id,
    at: now,
    day: dayIn(timeZone, now),
  };
  const amounts = { channel: gross, merchant: commission - gross, commission: 0 - commission };

  await tx.insert(ledgerEntries).values(
    ledgerAccounts.map((account) => ({
      ...shared,
      id: newId('led'),
      account,
      amount: amounts[account],
    })),
  );
}

export function bookSale(write: Write, order: Order): Promise<void> {
  const commission = commissionOn(order.amount, order.rate);
  return book(write, order, { journalId: order.id, kind: 'sale', gross: order.amount, commission });
}

/**
 * `order.refunded` includes this refund. Commission is returned on the running total, so refunds that
 * add up to the sale return exactly the sale's commission, however they were split.
 */
export function bookRefund(write: Write, order: Order, refund: Refund): Promise<void> {
  const returned =
    commissionOn(order.refunded, order.rate) -
    commissionOn(order.refunded - refund.amount, order.rate);
  return book(write, order, {
    journalId: refund.id,
    kind: 'refund',
    gross: -refund.amount,
    commission: -returned,
  });
}
