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

/** While one transaction adds to the rollups, the next claims its ids. */
const lanes = 2;

export const maxWaitingEvents = 20_000;

interface Waiting {
  batch: WitnessedBatch;
  resolve(receipt: Receipt): void;
  reject(error: unknown): void;
}

const weightOf = (batch: WitnessedBatch) => batch.events.length + batchOverhead;

/**
 * Commits the batches that arrive during one transaction together in the next. It has database
 * connections of its own, so however many events come, they take none from logins or payments.
 */
export const eventWriterOf = perPlatform((platform) => {
  const db = connect(platform.databaseUrl, lanes);
  const deviceLimit = platform.settings.demo ? Infinity : maxDeviceEventsPerDay;

  let queue: Waiting[] = [];
  let queuedEvents = 0;
  /** Those in the queue and those being committed. */
  let waitingEvents = 0;
  const committing = new Set<Promise<void>>();

  platform.onClose(async () => {
    while (committing.size > 0) await Promise.all(committing);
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
    queuedEvents -= weight;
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

  function drain(): void {
    while (queue.length > 0 && committing.size < lanes) {
      // A second lane pays only for a large group. Small ones would just queue for the lock.
      if (committing.size > 0 && queuedEvents < groupEvents / 2) return;

      const commitment = commit(takeGroup()).then(() => {
        committing.delete(commitment);
        drain();
      });
      committing.add(commitment);
    }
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
        queuedEvents += weightOf(batch);
        waitingEvents += weightOf(batch);
        queue.push({ batch, resolve, reject });
        drain();
      });
    },
  };
});
