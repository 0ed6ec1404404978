import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@/server/core/errors/refusal';
import { FairQueue } from '@/server/core/pools/fair-queue';
import { type Party, partyOf } from '@/server/core/pools/party';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import { maxBatchEvents, maxWaitingEvents } from './limits';

/** Bounds how long one commit's work in this process keeps other requests waiting. */
const groupEvents = 6000;

/** A commit costs as much as some 4,000 events. So after one of this many batches, the next waits for more. */
const crowd = 20;
const lingerMs = 25;

/** A batch costs about this many events' work before its first event. */
const batchOverhead = 3;

/** Anyone can send events in a program's name, so they must not push out those of its users. */
export function senderOf(program: Tenancy & { appid: string }, isSignedIn: boolean): Party {
  return [...partyOf(program), program.appid, isSignedIn ? 'users' : 'anyone'];
}

export function ingestBusy(): Refusal {
  // Spread out, so that those who were turned away do not all come back together.
  const retryAfter = 5 + Math.floor(Math.random() * 26);
  return new Refusal('throttled.ingest_busy', { seconds: retryAfter }, { retryAfter });
}

interface Waiting<Batch, Receipt> {
  batch: Batch;
  resolve(receipt: Receipt): void;
  reject(error: unknown): void;
}

const weightOf = (batch: { events: unknown[] }) => batch.events.length + batchOverhead;

/**
 * Commits the batches that arrive during one commit together in the next, and shares the commits
 * and the waiting room between senders. It knows nothing of the store.
 */
export class IngestQueue<Batch extends { events: unknown[] }, Receipt> {
  private readonly queue = new FairQueue<Waiting<Batch, Receipt>>(maxWaitingEvents);
  private committing?: Promise<void>;

  /** `store` gives a receipt for each batch. */
  constructor(private readonly store: (batches: Batch[]) => Promise<Receipt[]>) {}

  /** Resolves once the batch is committed. */
  write(sender: Party, batch: Batch): Promise<Receipt> {
    return new Promise((resolve, reject) => {
      const shed = this.queue.add(sender, { batch, resolve, reject }, weightOf(batch));
      for (const waiting of shed) waiting.reject(ingestBusy());
      this.committing ??= this.commitAll();
    });
  }

  /** The sender whose next batch would be refused, if there is one. */
  crowding(): Party | undefined {
    const isFull = this.queue.waitingOf() + maxBatchEvents + batchOverhead > maxWaitingEvents;
    return isFull ? this.queue.longest() : undefined;
  }

  async drained(): Promise<void> {
    await this.committing;
  }

  private async commitAll(): Promise<void> {
    await nextTurn();

    while (this.queue.waitingOf() > 0) {
      const group = this.takeGroup();
      await this.commit(group);
      if (group.length >= crowd && this.queue.waitingOf() < groupEvents) await sleep(lingerMs);
    }
    this.committing = undefined;
  }

  private takeGroup() {
    const group: Waiting<Batch, Receipt>[] = [];

    for (let weight = 0; weight < groupEvents; ) {
      const turn = this.queue.take();
      if (!turn) break;

      turn.end();
      group.push(turn.item);
      weight += weightOf(turn.item.batch);
    }
    return group;
  }

  private async commit(group: Waiting<Batch, Receipt>[]): Promise<void> {
    try {
      const receipts = await this.store(group.map(({ batch }) => batch));
      for (const [index, receipt] of receipts.entries()) group[index]?.resolve(receipt);
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }
}
