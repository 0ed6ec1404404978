import { LRUCache } from 'lru-cache';
import type { Party } from './party';

/** Spaces out something that a party does again and again. The first time is never held up. */
export class Pacer {
  private readonly freeAt = new LRUCache<string, number>({ max: 10_000 });

  constructor(private readonly limits: { gapMs: number; maxWaitMs: number }) {}

  /** Books the party's next time, and gives the wait for it. Undefined if that is too far off. */
  book(party: Party, cost = 1, now = performance.now()): number | undefined {
    const key = party.join(' ');
    const waitMs = Math.max((this.freeAt.get(key) ?? now) - now, 0);
    if (waitMs > this.limits.maxWaitMs) return undefined;

    this.freeAt.set(key, now + waitMs + cost * this.limits.gapMs);
    return waitMs;
  }
}
