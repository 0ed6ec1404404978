import { lt } from 'drizzle-orm';
import { after, DAY, HOUR } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { accessTokens, callFailures, quotaCounts } from './tables';

/** Access tokens stay a while, so that a late call learns why it failed. */
export async function expireCalls(db: Queryable, now: Date): Promise<void> {
  await db.delete(quotaCounts).where(lt(quotaCounts.endsAt, after(now, -HOUR)));
  await db.delete(accessTokens).where(lt(accessTokens.expiresAt, after(now, -DAY)));
  await db.delete(callFailures).where(lt(callFailures.lastAt, after(now, -30 * DAY)));
}
