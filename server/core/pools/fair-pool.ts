import { Refusal } from '@/server/core/errors/refusal';
import { type Backlog, FairQueue } from './fair-queue';
import type { Party } from './party';
import { RecentParties } from './recent-parties';

export interface PoolLimits {
  /** How many tasks run at once. A party that is alone may use them all. */
  size: number;
  /** In place of `size` while several parties have come lately, where tasks slow each other down. */
  sharedSize?: number;
  /**
   * A running task cannot be taken back, so a full pool has this many more places for each level
   * of a party. They are only for those who have fewer than this many running at that level. At
   * most `size + spare * levels` tasks ever run.
   */
  spare: number;
  /** Of the waiting tasks' costs. Past it, the newest of the party with the most is refused. */
  maxWaiting: number;
  /** In place of `server_busy`. */
  refusal?: () => Refusal;
}

interface Waiter {
  start(end: () => void): void;
  refuse(refusal: Refusal): void;
}

/** The waits are spread out, so that those who were turned away do not all come back together. */
function serverBusy(): Refusal {
  const seconds = 2 + Math.floor(Math.random() * 9);
  return new Refusal('throttled.server_busy', { seconds }, { retryAfter: seconds });
}

/** Shares something scarce, such as processes or threads, between parties. */
export class FairPool {
  private readonly queue: FairQueue<Waiter>;
  private readonly recent = new RecentParties();

  constructor(private readonly limits: PoolLimits) {
    this.queue = new FairQueue(limits.maxWaiting);
  }

  /** Runs `work` in the party's turn, or refuses and does not run it. */
  async run<Result>(party: Party, work: () => Promise<Result>, cost = 1): Promise<Result> {
    const { refusal = serverBusy } = this.limits;
    this.recent.note(party);

    const end = await new Promise<() => void>((start, refuse) => {
      const shed = this.queue.add(party, { start, refuse }, cost);
      for (const waiter of shed) waiter.refuse(refusal());
      this.startWaiting();
    });

    try {
      return await work();
    } finally {
      end();
      this.startWaiting();
    }
  }

  backlog(): Backlog[] {
    return this.queue.backlog();
  }

  private startWaiting(): void {
    const { spare, sharedSize } = this.limits;
    const size = sharedSize && this.recent.areSeveral() ? sharedSize : this.limits.size;

    while (this.queue.running < size || spare > 0) {
      const excess = this.queue.running - size;
      const levels = excess < 0 ? 0 : Math.floor(excess / spare) + 1;
      const turn = this.queue.take({ light: { levels, below: spare } });
      if (!turn) return;

      turn.item.start(turn.end);
    }
  }
}
