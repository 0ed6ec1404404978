import { recordCrashes } from '@/server/analytics/crashes/record-crashes';
import type { Database } from '@/server/core/db/connect';
import { observeUsers, type WitnessedBatch } from '@/server/publishing/releases/observe-users';
import { type AppendOptions, appendEvents, ensurePartitions, type Receipt } from './store';

/** Counts batches of one superapp everywhere that they count, in one transaction. */
export async function recordEvents(
  db: Database,
  batches: WitnessedBatch[],
  options: AppendOptions,
): Promise<Receipt[]> {
  await ensurePartitions(db, batches);

  return db.transaction(async (tx) => {
    const { counted, receipts } = await appendEvents(tx, batches, options);

    await Promise.all([recordCrashes(tx, counted), observeUsers(tx, counted)]);
    return receipts;
  });
}
