import { z } from 'zod';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { enqueue, type Jobs } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { partyOf } from '@/server/core/pools/party';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { callBackend } from '@/server/workflow/backend/call-backend';
import { bookPayment, paymentReport } from './book-payment';
import { isUnpaid, lockOrder } from './change-order';
import { closeOrder } from './place-order';
import type { Order } from './tables';

const answerSchema = z.discriminatedUnion('state', [
  paymentReport.extend({ state: z.literal('paid') }),
  z.object({ state: z.enum(['unpaid', 'closed', 'unknown']) }),
]);

/** Asking to close is also a question: the backend answers "paid" if it is too late for that. */
async function askAbout(platform: Platform, { id, superappId, status }: Order) {
  const path = status === 'closed' ? '/pay/closeOrder' : '/pay/queryOrder';
  const { problem, data } = await callBackend(platform, {
    superappId,
    path,
    body: { orderId: id },
  });
  return problem ? undefined : answerSchema.safeParse(data).data;
}

const gapAfter = (round: number) => Math.min(MINUTE * 2 ** round, DAY);

/**
 * Watches an unpaid order: it recovers a payment whose callback was lost, and closes the order when its
 * time is up. It ends only when the order is paid, or the backend has twice said that it is closed.
 */
export async function followOrder(platform: Platform, job: Jobs['follow_order']): Promise<void> {
  const { orderId, round } = job;

  const order = await transact(platform, systemActor, async (write) => {
    const current = await lockOrder(write, orderId);
    return current.expiresAt <= write.now ? closeOrder(write, current, 'expired') : current;
  });
  if (order.paidAt || (order.env === 'sandbox' && !isUnpaid(order))) return;

  const answer = order.env === 'live' ? await askAbout(platform, order) : undefined;

  await transact(platform, systemActor, async (write) => {
    if (answer?.state === 'paid' && !(await bookPayment(write, orderId, answer, 'query'))) return;
    if (answer?.state === 'closed')
      await closeOrder(write, await lockOrder(write, orderId), 'superapp');

    const isOver =
      answer?.state === 'closed' || (answer?.state === 'unknown' && order.status === 'closed');
    if (isOver && job.lastLook) return;

    // A payment that was already at the bank can still land, so a closed order gets one more look.
    const untilExpiry = isUnpaid(order) ? order.expiresAt.getTime() - write.now.getTime() : DAY;
    const delayMs = isOver ? HOUR : Math.max(Math.min(gapAfter(round), untilExpiry), 0);
    await enqueue(
      write.tx,
      'follow_order',
      { orderId, round: round + 1, lastLook: isOver },
      { party: partyOf(order), delayMs },
    );
  });
}
