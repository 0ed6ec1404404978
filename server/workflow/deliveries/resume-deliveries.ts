import { and, eq, inArray, type SQL } from 'drizzle-orm';
import type { Write } from '@/server/tenancy/access/transact';
import { scheduleAttempt } from './queue-delivery';
import { deliveries } from './tables';
import type { DeliveryKindName } from './vocabulary';

const now = { status: 'pending', failures: 0, delayMs: 0 } as const;

async function resume(
  write: Write,
  condition: SQL | undefined,
  skipLocked?: true,
): Promise<number> {
  const waiting = await write.tx
    .select({ id: deliveries.id })
    .from(deliveries)
    .where(condition)
    .for('no key update', skipLocked && { skipLocked });

  for (const { id } of waiting) await scheduleAttempt(write, id, now);
  return waiting.length;
}

/** For when what they lacked has been set up. They would otherwise wait for up to a day. */
export function resumeDeliveries(write: Write, appid: string, kinds: DeliveryKindName[]) {
  const { kind, status } = deliveries;
  return resume(
    write,
    and(eq(deliveries.appid, appid), inArray(kind, kinds), eq(status, 'retrying')),
    true,
  );
}

/** Does nothing to one that has ended. */
export async function resumeDelivery(write: Write, deliveryId: string): Promise<void> {
  await resume(
    write,
    and(eq(deliveries.id, deliveryId), inArray(deliveries.status, ['pending', 'retrying'])),
  );
}
