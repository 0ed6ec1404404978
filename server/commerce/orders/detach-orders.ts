import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { isAnyOf } from '@/server/core/db/is-any-of';
import { Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import { orders } from './tables';

/** The amounts, and the ledger that names only orders, stay. Nothing is left that says who paid. */
export async function detachOrders({ tx }: Write, openids: string[]) {
  const own = await tx
    .select()
    .from(orders)
    .where(isAnyOf(orders.openid, openids))
    .for('no key update');

  // Goods and refunds that are under way need to know whose they are.
  const open = own.filter(
    ({ status, reserved }) => ['created', 'awaiting', 'paid'].includes(status) || reserved > 0,
  );
  if (open.length > 0)
    throw new Refusal('conflict.orders_open', { count: open.length, orderId: open[0]?.id ?? '' });

  // A name for each, so that they cannot be told to be one person's.
  for (const { id } of own) {
    const openid = `erased-${randomBytes(10).toString('hex')}`;
    await tx.update(orders).set({ openid, attach: '', deliveryId: null }).where(eq(orders.id, id));
  }
  return own.map(({ id }) => id);
}
