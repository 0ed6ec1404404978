import { eq } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { publishOrderStep } from './publish-order-step';
import { type Order, orderEvents, orders } from './tables';
import type { OrderEventType } from './vocabulary';

export async function readOrder(db: Queryable, id: string): Promise<Order> {
  return only(await db.select().from(orders).where(eq(orders.id, id)));
}

/** Every change to an order, its refunds or its deliveries takes this lock first. */
export async function lockOrder({ tx }: Write, id: string): Promise<Order> {
  return only(await tx.select().from(orders).where(eq(orders.id, id)).for('no key update'));
}

/** Adds a step to the order's timeline. */
export async function noteEvent(
  { tx, now }: Write,
  orderId: string,
  type: OrderEventType,
  details = {},
): Promise<void> {
  await tx.insert(orderEvents).values({ id: newId('evt'), orderId, at: now, type, details });
}

export async function changeOrder(
  write: Write,
  { id }: Pick<Order, 'id'>,
  changes: Partial<Order>,
  type: OrderEventType,
  details = {},
): Promise<Order> {
  await noteEvent(write, id, type, details);
  const order = only(
    await write.tx
      .update(orders)
      .set({ ...changes, updatedAt: write.now })
      .where(eq(orders.id, id))
      .returning(),
  );
  await publishOrderStep(write, order, type);
  return order;
}

export const isUnpaid = ({ status }: Order) => status === 'created' || status === 'awaiting';

export const refundableOf = (order: Order) =>
  order.paidAt ? order.amount - order.refunded - order.reserved : 0;

/** All that is left of the payment is on its way back, though that may still fail. */
export const isBeingRefundedInFull = (order: Order) =>
  order.reserved > 0 && refundableOf(order) === 0;

export const orderTarget = ({ id, outTradeNo }: Order) => ({ id, name: outTradeNo });

/** Tells the superapp's finance people and, where they can act, the team. */
export async function alertAbout(
  write: Write,
  order: Order,
  problem: 'delivery' | 'refund' | 'refund_failed' | 'mismatch',
): Promise<void> {
  const superapp = { superappId: order.superappId, teamId: null };
  const finance =
    order.env === 'live' ? await findHolders(write.tx, superapp, 'payment.manage') : [];
  const concernsTeam = problem === 'delivery' || problem === 'refund_failed';
  const team = concernsTeam ? await findHolders(write.tx, order, 'program.debug') : [];

  await notify(write, [...finance, ...team], {
    type: 'order_alert',
    params: { problem, title: order.outTradeNo },
    path: paths.order(order.id),
    subjectId: order.id,
  });
}

/** For an order that had closed already. A payment that still arrives for it goes back. */
export async function markClosedByMerchant({ tx }: Write, id: string): Promise<void> {
  await tx.update(orders).set({ closeReason: 'merchant' }).where(eq(orders.id, id));
}
