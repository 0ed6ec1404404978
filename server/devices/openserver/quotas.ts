import { sql } from 'drizzle-orm';
import { DAY, MINUTE } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { quotaCounts } from './tables';

interface Batch {
  size: number;
  isSent: boolean;
  /** The count before this batch was added. */
  before: Promise<number>;
}

const batchesOf = perPlatform(() => new Map<string, Batch>());

async function addCalls({ db }: Platform, key: string, endsAt: Date, calls: number) {
  const rows = await db
    .insert(quotaCounts)
    .values({ key, endsAt, calls })
    .onConflictDoUpdate({
      target: [quotaCounts.key, quotaCounts.endsAt],
      set: { calls: sql`${quotaCounts.calls} + excluded.calls` },
    })
    .returning({ calls: quotaCounts.calls });

  return only(rows).calls - calls;
}

/**
 * Gives a call its exact number among those of all replicas. Calls that arrive during a write share
 * the next one, so a busy key holds one connection and does not queue on its row.
 */
async function numberCall(platform: Platform, key: string, endsAt: Date): Promise<number> {
  const batches = batchesOf(platform);
  const id = `${endsAt.getTime()} ${key}`;

  function openBatch(previous: Batch | undefined): Batch {
    const before = Promise.allSettled([previous?.before])
      .then(() => {
        opened.isSent = true;
        return addCalls(platform, key, endsAt, opened.size);
      })
      .finally(() => batches.get(id) === opened && batches.delete(id));

    const opened: Batch = { size: 0, isSent: false, before };
    batches.set(id, opened);
    return opened;
  }

  const latest = batches.get(id);
  const batch = latest && !latest.isSent ? latest : openBatch(latest);
  const place = ++batch.size;

  return (await batch.before) + place;
}

/** Counts a call against a quota for this clock minute or UTC day. */
export async function spendQuota(
  platform: Platform,
  key: string,
  per: 'minute' | 'day',
  most: number,
): Promise<void> {
  if (platform.settings.demo) return;

  const length = per === 'minute' ? MINUTE : DAY;
  const endsAt = new Date((Math.floor(platform.clock.now().getTime() / length) + 1) * length);
  if ((await numberCall(platform, `${per} ${key}`, endsAt)) <= most) return;

  throw new Refusal(per === 'minute' ? 'openserver.minute_quota' : 'openserver.daily_quota', {
    most,
  });
}
