import { lt } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { accountLinks, passwordGuesses, sessions } from './tables';

export async function expireSignIns(db: Queryable, now: Date): Promise<void> {
  await db.delete(sessions).where(lt(sessions.expiresAt, now));
  await db.delete(accountLinks).where(lt(accountLinks.expiresAt, now));
  await db.delete(passwordGuesses).where(lt(passwordGuesses.resetsAt, now));
}
