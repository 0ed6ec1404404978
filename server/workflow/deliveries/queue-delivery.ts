import { and, eq, inArray, sql } from 'drizzle-orm';
import { after } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { enqueue } from '@/server/core/db/queue';
import { only } from '@/server/core/db/rows';
import { partyOf } from '@/server/core/pools/party';
import type { Write } from '@/server/tenancy/access/transact';
import { type Delivery, deliveries, type StoredDelivery } from './tables';
import { deliveryTargets } from './vocabulary';

export type Sender = Pick<Delivery, 'superappId' | 'teamId' | 'appid'>;

/** Each receiver has its own turns within its team's, so one that hangs does not hold up the team's others. */
function queueAttempt({ tx }: Write, delivery: StoredDelivery, delayMs = 0): Promise<void> {
  const { id: deliveryId, turn, target, appid, webhookId, superappId } = delivery;
  const receiver = (target === 'partner' ? appid : webhookId) ?? superappId;

  return enqueue(
    tx,
    'deliver',
    { deliveryId, turn },
    { party: [...partyOf(delivery), receiver], delayMs },
  );
}

/** Queues the next attempt, and puts any attempt that was queued before out of date. */
export async function scheduleAttempt(
  write: Write,
  deliveryId: string,
  next: Pick<Delivery, 'status' | 'failures'> & { delayMs: number },
): Promise<void> {
  const { tx, now } = write;
  const { delayMs, ...state } = next;
  const delivery = only(
    await tx
      .update(deliveries)
      .set({ ...state, turn: sql`${deliveries.turn} + 1`, nextAttemptAt: after(now, delayMs) })
      .where(eq(deliveries.id, deliveryId))
      .returning(),
  );
  await queueAttempt(write, delivery, delayMs);
}

/** Stores what must reach another system, in the transaction of the change that it tells of. */
export async function queueDelivery(
  write: Write,
  { superappId, teamId, appid }: Pick<StoredDelivery, keyof Sender>,
  content: Pick<Delivery, 'kind' | 'event' | 'payload'> & {
    subjectId?: string;
    webhookId?: string;
  },
): Promise<string> {
  const { tx, now } = write;
  const id = newId('dlv');

  const stored = await tx
    .insert(deliveries)
    .values({
      ...content,
      id,
      superappId,
      teamId,
      appid,
      target: deliveryTargets[content.kind],
      status: 'pending',
      createdAt: now,
      nextAttemptAt: now,
    })
    .returning();
  await queueAttempt(write, only(stored));
  return id;
}

/** Stops a delivery that is no longer needed. One that was acknowledged stays as it is. */
export async function cancelDelivery({ tx }: Write, deliveryId: string): Promise<void> {
  await tx
    .update(deliveries)
    .set({ status: 'cancelled', nextAttemptAt: null })
    .where(and(eq(deliveries.id, deliveryId), inArray(deliveries.status, ['pending', 'retrying'])));
}

/** Also rules out a replay of one that was acknowledged, as for goods whose money has gone back. */
export async function forbidDelivery({ tx }: Write, deliveryId: string): Promise<void> {
  await tx
    .update(deliveries)
    .set({ status: 'cancelled', nextAttemptAt: null })
    .where(eq(deliveries.id, deliveryId));
}
