import type { TransactionSql } from 'postgres';
import { newId } from '@/server/core/db/ids';

/** Seconds from then fit a 32-bit integer until 2093. */
const counterEpoch = Date.UTC(2025, 0, 1);

/**
 * Numbers that were given out after the backup are lost to the database, but devices and backends
 * still hold them. So each counter jumps to a reading of the clock, which rises faster than any of
 * them. A fixed step would repeat numbers when the same backup is restored twice.
 */
async function skipLostNumbers(sql: TransactionSql, now: Date): Promise<void> {
  const seconds = Math.floor((now.getTime() - counterEpoch) / 1000);

  await sql`
    update programs set
      revision = greatest(revision + 1, ${seconds}),
      release_number_floor = greatest(release_number_floor + 2, release_number + 1, ${seconds})`;

  await sql`
    select setval(format('public.%I', sequencename), greatest(last_value, ${now.getTime()}::bigint))
    from pg_sequences where schemaname = 'public'`;
}

/** The last step of a restore, in its transaction and on this release's tables. */
export async function markRestored(sql: TransactionSql, backupTakenAt: string): Promise<void> {
  const now = new Date();
  await skipLostNumbers(sql, now);

  await sql`
    insert into restores (id, backup_taken_at, restored_at)
    values (${newId('rst')}, ${new Date(backupTakenAt)}, ${now})`;
}
