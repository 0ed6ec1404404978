import { sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { prepared } from '@/server/core/db/prepared';
import { only } from '@/server/core/db/rows';
import { analyticsStore, type StoreRow } from './tables';

/** Replicas take turns at each of these. */
export const storeLocks = {
  open: 'atrium.analytics.open',
  commit: 'atrium.analytics.commit',
  settle: 'atrium.analytics.settle',
  finishUpgrade: 'atrium.analytics.finish-upgrade',
  erase: 'atrium.analytics.erase',
};

/** Until the transaction ends. */
export async function lockStore(tx: Queryable, lock: keyof typeof storeLocks): Promise<void> {
  await prepared(tx).execute(sql`select pg_advisory_xact_lock(hashtext(${storeLocks[lock]}))`);
}

export async function readStoreRow(db: Queryable): Promise<StoreRow> {
  const [row] = await db.select().from(analyticsStore);
  if (row) return row;

  await db
    .insert(analyticsStore)
    .values({ installationId: newId('atrium') })
    .onConflictDoNothing();
  return only(await db.select().from(analyticsStore));
}

export async function updateStoreRow(db: Queryable, change: Partial<StoreRow>): Promise<void> {
  await db.update(analyticsStore).set(change);
}
