import { and, inArray, lt } from 'drizzle-orm';
import { after, DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { deliveries } from './tables';

export async function expireDeliveries(db: Queryable, now: Date): Promise<void> {
  const isOver = inArray(deliveries.status, ['delivered', 'failed', 'cancelled']);
  await db.delete(deliveries).where(and(isOver, lt(deliveries.createdAt, after(now, -30 * DAY))));
}
