import { recordCrashes } from '@/server/analytics/crashes/record-crashes';
import { requireClaimed } from '@/server/analytics/store/claim-store';
import { allEnded, deriveTables } from '@/server/analytics/store/derive-tables';
import { emptyInbox, planStep, readWatched } from '@/server/analytics/store/inbox';
import type { Step } from '@/server/analytics/store/step';
import { lockStore, readStoreRow, updateStoreRow } from '@/server/analytics/store/store-row';
import type { StoreRow } from '@/server/analytics/store/tables';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import type { Transaction } from '@/server/core/db/connect';
import { planAfresh } from '@/server/core/db/prepared';
import type { Platform } from '@/server/core/platform';
import { observeUsers } from '@/server/publishing/releases/observe-users';
import { eventsDbOf } from './events-db';

/*
 * Settling counts the inbox's events everywhere, once. A step's end is committed before the step
 * runs, so a repeat covers the same events, and ClickHouse's tables skip what they have. The crash
 * groups and the gate are in PostgreSQL, and commit together with the mark that the step is done.
 */

function inTurn<Result>(
  platform: Platform,
  store: ClickHouse,
  work: (tx: Transaction, row: StoreRow) => Promise<Result>,
) {
  return eventsDbOf(platform).transaction(async (tx) => {
    await lockStore(tx, 'settle');
    const row = await readStoreRow(tx);

    requireClaimed(store, row);
    return work(tx, row);
  });
}

async function countInPostgres(tx: Transaction, store: ClickHouse, step: Step) {
  const [batches] = await Promise.all([readWatched(store, step), planAfresh(tx)]);

  await recordCrashes(tx, store, batches, step.now);
  await observeUsers(tx, batches);
}

/** Resolves once all that was acknowledged before the call is in every report. */
export async function settleEvents(platform: Platform, store: ClickHouse): Promise<void> {
  for (let isLast = false; !isLast; ) {
    isLast = await inTurn(platform, store, async (tx, { settled, settling }) => {
      if (settling > settled) return false;

      const plan = await planStep(store, settled);
      if (plan.upTo > settled) await updateStoreRow(tx, { settling: plan.upTo });
      return plan.isLast;
    });

    await inTurn(platform, store, async (tx, { settled, settling }) => {
      if (settling === settled) return;

      const step = { after: settled, upTo: settling, now: platform.clock.now().getTime() };
      await allEnded([deriveTables(store, step), countInPostgres(tx, store, step)]);
      await updateStoreRow(tx, { settled: settling });
    });
  }
}

export function emptySettled(platform: Platform, store: ClickHouse): Promise<void> {
  return inTurn(platform, store, (_, { settled }) => emptyInbox(store, settled));
}
