import { lt } from 'drizzle-orm';
import { after, HOUR } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { oneTimeCodes } from './tables';

/** They stay a while, so that a late call learns why it failed. */
export async function expireCodes(db: Queryable, now: Date): Promise<void> {
  await db.delete(oneTimeCodes).where(lt(oneTimeCodes.expiresAt, after(now, -HOUR)));
}
