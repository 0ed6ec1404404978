import { and, desc, eq, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import { deliveries, deliveryAttempts } from '@/server/deliveries/tables';
import { refunds } from './tables';

/** A refund is `unsettled` once the superapp's backend has been asked, and gave no final answer. */
export async function readRefunds(db: Queryable, orderId: string) {
  const { id, outRefundNo, amount, status, origin, reason, createdAt } = refunds;
  const lastAttempt = db
    .select({ problem: deliveryAttempts.problem })
    .from(deliveryAttempts)
    .where(eq(deliveryAttempts.deliveryId, deliveries.id))
    .orderBy(desc(deliveryAttempts.id))
    .limit(1)
    .as('last_attempt');

  const rows = await db
    .select({
      ...{ id, outRefundNo, amount, status, origin, reason, createdAt },
      call: { deliveryId: deliveries.id, nextAttemptAt: deliveries.nextAttemptAt },
      problem: lastAttempt.problem,
    })
    .from(refunds)
    .leftJoin(deliveries, and(eq(deliveries.id, refunds.deliveryId), eq(status, 'reserved')))
    .leftJoinLateral(lastAttempt, sql`true`)
    .where(eq(refunds.orderId, orderId))
    .orderBy(id);

  return rows.map(({ call, problem, ...refund }) => ({
    ...refund,
    unsettled: call && problem ? { ...call, problem } : null,
  }));
}
