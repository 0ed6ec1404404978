import { lt } from 'drizzle-orm';
import { after, DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { mails } from './tables';

export async function expireMails(db: Queryable, now: Date): Promise<void> {
  await db.delete(mails).where(lt(mails.createdAt, after(now, -30 * DAY)));
}
