import { connect } from '@/server/db/connect';
import { perPlatform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';
import type { WitnessedBatch } from '@/server/rollouts/observe-users';
import { maxDeviceEventsPerDay } from './limits';
import { recordEvents } from './record-events';
import type { Receipt } from './store';

/** Bounds how long one transaction's arithmetic keeps other requests waiting. */
const groupEvents = 2500;

/** A batch costs about this many events' work before its first event. */
const batchOverhead = 5;

export const maxWaitingEvents = 20_000;

interface Waiting {
  batch: WitnessedBatch;
  resolve(receipt: Receipt): void;
  reject(error: unknown): void;
}

const weightOf = (batch: WitnessedBatch) => batch.events.length + batchOverhead;

/**
 * Commits the batches that arrive during one transaction together in the next. It has a database
 * connection of its own, so however many events come, they take none from logins or payments.
 */
export const eventWriterOf = perPlatform((platform) => {
  const db = connect(platform.databaseUrl, 1);
  const deviceLimit = platform.settings.demo ? Infinity : maxDeviceEventsPerDay;

  let queue: Waiting[] = [];
  let waitingEvents = 0;
  let draining: Promise<void> | undefined;

  platform.onClose(async () => {
    await draining;
    await db.$client.end({ timeout: 5 });
  });

  /** The oldest batch, and as many more of its superapp as fit. */
  function takeGroup(): Waiting[] {
    const superappId = queue[0]?.batch.superappId;
    const group: Waiting[] = [];
    const rest: Waiting[] = [];
    let weight = 0;

    for (const waiting of queue) {
      const fits = weight < groupEvents && waiting.batch.superappId === superappId;
      if (fits) weight += weightOf(waiting.batch);
      (fits ? group : rest).push(waiting);
    }
    queue = rest;
    return group;
  }

  async function commit(group: Waiting[]) {
    const batches = group.map(({ batch }) => batch);

    try {
      const receipts = await recordEvents(db, batches, { now: platform.clock.now(), deviceLimit });
      for (const [index, receipt] of receipts.entries()) group[index]?.resolve(receipt);
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
    for (const batch of batches) waitingEvents -= weightOf(batch);
  }

  async function drain() {
    while (queue.length > 0) await commit(takeGroup());
    draining = undefined;
  }

  function refuseIfBusy(): void {
    if (waitingEvents < maxWaitingEvents) return;

    // Spread out, so that those who were turned away do not all come back together.
    const retryAfter = 5 + Math.floor(Math.random() * 26);
    throw new Refusal('throttled.ingest_busy', { seconds: retryAfter }, { retryAfter });
  }

  return {
    refuseIfBusy,

    /** Resolves once the batch is committed. */
    write(batch: WitnessedBatch): Promise<Receipt> {
      if (batch.events.length === 0) return Promise.resolve({ duplicates: 0, overLimit: [] });

      return new Promise((resolve, reject) => {
        refuseIfBusy();
        waitingEvents += weightOf(batch);
        queue.push({ batch, resolve, reject });
        draining ??= drain();
      });
    },
  };
});
