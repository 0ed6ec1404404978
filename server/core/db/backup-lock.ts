import { sql } from 'drizzle-orm';
import type { Database, Transaction } from './connect';

/** A backup holds this advisory lock, shared, for as long as it runs. */
export const backupLock = 'atrium.backup';

/** For removing what a backup that is under way may still need. While one is, the work is skipped. */
export function unlessBackingUp(
  db: Database,
  work: (tx: Transaction) => Promise<unknown>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const [lock] = await tx.execute(
      sql`select pg_try_advisory_xact_lock(hashtext(${backupLock})) as taken`,
    );

    if (lock?.taken) await work(tx);
  });
}
