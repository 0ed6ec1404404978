import { sql } from 'drizzle-orm';
import { requireClaimed } from '@/server/analytics/store/claim-store';
import { appendToInbox, withoutResends } from '@/server/analytics/store/inbox';
import { Labels } from '@/server/analytics/store/labels';
import { spendQuotas } from '@/server/analytics/store/quotas';
import { lockStore, readStoreRow } from '@/server/analytics/store/store-row';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { DAY } from '@/server/core/clock';
import { prepared } from '@/server/core/db/prepared';
import { type Platform, perPlatform } from '@/server/core/platform';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { eventsDbOf } from './events-db';

export interface Receipt {
  duplicates: number;
  overLimit: DeviceEvent[];
}

const labelsOf = perPlatform(() => new Labels());

/** Stores the events that are new and within their device's limit. They count once they are settled. */
export async function recordEvents(
  platform: Platform,
  store: ClickHouse,
  batches: Batch[],
): Promise<Receipt[]> {
  const labels = labelsOf(platform);
  const today = Math.floor(platform.clock.now().getTime() / DAY);

  try {
    return await eventsDbOf(platform).transaction(async (tx) => {
      // Losing a moment of quotas and labels to a power cut does no harm.
      await Promise.all([
        prepared(tx).execute(sql`set local synchronous_commit = off`),
        lockStore(tx, 'commit'),
      ]);
      const row = await readStoreRow(tx);
      requireClaimed(store, row);

      const { head, unseen } = await withoutResends(store, row, batches);
      const overLimit = platform.settings.demo ? [] : await spendQuotas(tx, unseen, today);

      const allowed = unseen.flatMap((batch, index) => {
        const refused = new Set(overLimit[index]);
        const events = batch.events.filter((event) => !refused.has(event));
        return events.length > 0 ? [{ ...batch, events }] : [];
      });
      if (allowed.length > 0) {
        await appendToInbox(store, row, head, await labels.bound(tx, allowed, today));
      }

      return batches.map(({ events }, index) => ({
        duplicates: events.length - (unseen[index]?.events.length ?? 0),
        overLimit: overLimit[index] ?? [],
      }));
    });
  } catch (error) {
    labels.forget();
    throw error;
  }
}
