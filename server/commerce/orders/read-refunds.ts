import { and, desc, eq, inArray, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { deliveries, deliveryAttempts } from '@/server/workflow/deliveries/tables';
import { refunds } from './tables';

function lastAttemptOf(db: Queryable) {
  return db
    .select({ problem: deliveryAttempts.problem })
    .from(deliveryAttempts)
    .where(eq(deliveryAttempts.deliveryId, deliveries.id))
    .orderBy(desc(deliveryAttempts.id))
    .limit(1)
    .as('last_attempt');
}

/** A refund is `unsettled` once the superapp's backend has been asked, and gave no final answer. */
export async function readRefunds(db: Queryable, orderId: string) {
  const { id, outRefundNo, amount, status, origin, reason, createdAt } = refunds;
  const lastAttempt = lastAttemptOf(db);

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

/** The notices of this order's refunds that have not reached the program's backend, and why. */
export function readWaitingNotices(db: Queryable, orderId: string) {
  const { id, subjectId, kind, status, nextAttemptAt } = deliveries;
  const lastAttempt = lastAttemptOf(db);

  return db
    .select({ deliveryId: id, nextAttemptAt, problem: lastAttempt.problem })
    .from(deliveries)
    .innerJoinLateral(lastAttempt, sql`true`)
    .where(
      and(
        eq(subjectId, orderId),
        inArray(kind, ['refund_push', 'refund_notice']),
        inArray(status, ['retrying', 'failed']),
      ),
    )
    .orderBy(id);
}
