import { sql } from 'drizzle-orm';
import { DAY } from '@/server/core/clock';
import type { Transaction } from '@/server/core/db/connect';
import { planAfresh, prepared } from '@/server/core/db/prepared';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { Fold } from './fold';
import { readLabels, withBoundedLabels } from './labels';
import { claimIds, copyRawEvents, releaseIds } from './raw-events';
import { readDevices, readLaunches } from './read-known';
import { saveFold } from './save-fold';

export interface AppendOptions {
  now: Date;
  /** How many events one device may add to one program in a day. */
  deviceLimit: number;
}

export interface Receipt {
  duplicates: number;
  overLimit: DeviceEvent[];
}

/** Until the transaction ends, no other replica changes this superapp's figures. */
export async function lockFigures(tx: Transaction, superappId: string): Promise<void> {
  await prepared(tx).execute(sql`select pg_advisory_xact_lock(hashtextextended(${superappId}, 0))`);
}

/**
 * Stores batches of one superapp and adds them to its rollups. `counted` holds the batches with
 * only the events that were new and within their device's limit.
 */
export async function appendEvents<Given extends Batch>(
  tx: Transaction,
  batches: Given[],
  { now, deviceLimit }: AppendOptions,
): Promise<{ counted: Given[]; receipts: Receipt[] }> {
  const superappId = batches[0]?.superappId ?? '';
  const today = Math.floor(now.getTime() / DAY);

  // Claiming is the longest step, and needs no lock: it overlaps with the transaction before.
  const [, unseen] = await Promise.all([planAfresh(tx), claimIds(tx, batches)]);
  await lockFigures(tx, superappId);

  const [devices, labels, launches] = await Promise.all([
    readDevices(tx, batches, today),
    readLabels(tx, batches),
    readLaunches(tx, unseen),
  ]);

  const used = new Map<string, number>();
  const sorted = unseen.map((batch, index) => {
    const name = `${batch.appid} ${batch.device}`;
    const [day, before = 0] = devices.get(name)?.quota ?? [];
    const spent = used.get(name) ?? (day === today ? before : 0);

    const duplicates = (batches[index]?.events.length ?? 0) - batch.events.length;
    const fresh = batch.events.slice(0, Math.max(deviceLimit - spent, 0));
    const overLimit = batch.events.slice(fresh.length);

    used.set(name, spent + fresh.length);
    return { batch: { ...batch, events: fresh }, duplicates, overLimit };
  });

  await releaseIds(
    tx,
    sorted.map(({ batch, overLimit }) => ({ ...batch, events: overLimit })),
  );
  const receipts = sorted.map(({ duplicates, overLimit }) => ({ duplicates, overLimit }));

  const filled = sorted.map(({ batch }) => batch).filter(({ events }) => events.length > 0);
  if (filled.length === 0) return { counted: [], receipts };

  const counted = await withBoundedLabels(tx, filled, labels, today);
  const fold = new Fold(superappId, now.getTime(), { devices, ...launches });

  const rollups = await copyRawEvents(tx, counted, () => {
    for (const batch of counted) fold.add(batch);
    return fold.rollups();
  });

  for (const [name, count] of used) {
    const history = fold.devices.get(name);
    if (history) history.quota = [today, count];
  }

  await saveFold(tx, fold, rollups);
  return { counted, receipts };
}
