import type { Party } from './party';

const memoryMs = 30_000;

/** Tells a party that is alone from one that has neighbours, who may be idle just now. */
export class RecentParties {
  private latest = { key: '', at: -Infinity };
  /** When a party other than the latest was last seen. */
  private otherAt = -Infinity;

  note(party: Party, now = performance.now()): void {
    const key = party.join(' ');
    if (key !== this.latest.key) this.otherAt = this.latest.at;
    this.latest = { key, at: now };
  }

  areSeveral(now = performance.now()): boolean {
    return now - this.otherAt < memoryMs;
  }
}
