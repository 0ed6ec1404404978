import type { RuntimeEvent } from '@/runtime/shared/events';
import type { TimelineEntry } from '@/runtime/shared/timeline';

/** `pause` is when the user leaves the program or opens its ••• sheet. */
export type Occasion = 'now' | 'pause' | 'crash';

export type Account = TimelineEntry['type'] | 'failedCall';

const maxEntries: Record<Account, number> = { custom: 100, log: 100, request: 100, failedCall: 20 };
const maxBytes = 64 * 1024;

/** How much of an account may have been spent. What one occasion leaves is kept for the next. */
const shares: Record<Occasion, { ordinary: number; urgent: number }> = {
  now: { ordinary: 0.5, urgent: 0.75 },
  pause: { ordinary: 0.6, urgent: 0.85 },
  crash: { ordinary: 1, urgent: 1 },
};

/** Nothing is kept of these for later, since they are counted and not read. */
const countedShares = { ordinary: 0.8, urgent: 1 };

/** The room that is left for a crash. */
export const maxRecent = 15;

const encoder = new TextEncoder();

/** Failed logins and payments have their own, so that a noisy log cannot hide them. */
export function accountOf(event: RuntimeEvent, entry: TimelineEntry): Account {
  return entry.type === 'log' && event.type !== 'log' ? 'failedCall' : entry.type;
}

/** Decides which of one launch's custom events, log lines and requests are sent. */
export class Budget {
  private readonly spent = new Map<Account, { entries: number; bytes: number }>();
  private readonly customNames = new Set<string>();

  /** True if it may be sent on this occasion, and then it has been paid for. */
  spend(account: Account, entry: TimelineEntry, occasion: Occasion): boolean {
    const { entries, bytes } = this.spent.get(account) ?? { entries: 0, bytes: 0 };
    const isTimeline = account === 'log' || account === 'request';
    const { ordinary, urgent } = isTimeline ? shares[occasion] : countedShares;
    const share = this.isUrgent(entry) ? urgent : ordinary;

    if (entries >= maxEntries[account] * share) return false;

    const total = bytes + encoder.encode(JSON.stringify(entry)).length;
    const isBeforeCrash = isTimeline && occasion === 'crash';

    if (total > maxBytes * share && !isBeforeCrash) return false;

    this.spent.set(account, { entries: entries + 1, bytes: total });
    if (entry.type === 'custom') this.customNames.add(entry.name);

    return true;
  }

  /** A funnel needs each step once, so the first event of a name comes before repeats. */
  private isUrgent(entry: TimelineEntry): boolean {
    switch (entry.type) {
      case 'custom':
        return !this.customNames.has(entry.name);
      case 'log':
        return entry.level === 'warn' || entry.level === 'error';
      case 'request':
        return entry.status >= 400 || (entry.status === 0 && entry.error !== 'aborted');
    }
  }
}
