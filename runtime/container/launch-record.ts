import type { RuntimeEvent } from '@/runtime/shared/events';
import { type TimelineEntry, timelineEntryOf } from '@/runtime/shared/timeline';
import { type Account, accountOf, Budget, maxRecent, type Occasion } from './budget';
import type { EventFields } from './telemetry';

interface Recent {
  account: Account;
  entry: TimelineEntry;
  time: number;
  /** Given only once something later is sent, so that a flood does not push `at` into the future. */
  at?: number;
  isSent: boolean;
}

/** A place in the timeline, with the log lines and requests that led to it. */
export interface Moment {
  at: number;
  before: Recent[];
}

/** One launch's events, in order and within its budget. */
export class LaunchRecord {
  readonly id: string = crypto.randomUUID();
  errors = 0;
  hasCrashed = false;

  private readonly budget = new Budget();
  private readonly startedAt = Date.now();
  private readonly shownAt = performance.now();
  private lastAt = this.startedAt;
  private recent: Recent[] = [];
  private hasEnded = false;
  /** What happened during the start, which follows the launch's own event. */
  private early: [EventFields, number][] | null = [];

  constructor(
    private readonly send: (fields: EventFields, at: number, id?: string) => void,
    private readonly origin: { start: 'cold' | 'warm'; path?: string },
  ) {}

  get isWarm(): boolean {
    return this.origin.start === 'warm';
  }

  /** Only the first call counts. */
  countStart(start: { cached?: boolean; durationMs: number } = { durationMs: this.age }): void {
    const { early } = this;
    if (!early) return;

    this.early = null;
    this.send({ type: 'launch', ...this.origin, ...start }, this.startedAt, this.id);
    for (const [fields, at] of early) this.send(fields, at);
  }

  countPage(path: string): void {
    this.origin.path ??= path;

    // A program can forge pages in a loop before it has started.
    if ((this.early?.length ?? 0) < 500) this.add({ type: 'page', path }, this.mark().at);
  }

  countFault(fields: EventFields, { at, before }: Moment): void {
    this.add(fields, at);
    if (fields.type === 'crash') this.release('crash', before);
  }

  /** Adds what the event means for the timeline, if anything. */
  trace(event: RuntimeEvent): void {
    const entry = timelineEntryOf(event);
    if (!entry) return;

    const account = accountOf(event, entry);
    const item = { account, entry, time: Date.now(), isSent: false };
    const alike = this.recent.filter((one) => one.account === account);
    const oldest = alike.length >= maxRecent && alike[0];

    this.recent = [...this.recent.filter((one) => one !== oldest), item];
    this.release('now', [item]);
  }

  /** Adds the last lines and requests that the budget had held back. */
  pause(): void {
    this.release('pause', this.recent);
  }

  /** Only the first call counts. What the program does in the background still belongs here. */
  end(): void {
    if (this.hasEnded) return;

    this.hasEnded = true;
    this.pause();
    this.add({ type: 'session', durationMs: this.age }, this.mark().at);
  }

  mark(): Moment {
    this.stampRecent();
    return { at: this.tick(Date.now()), before: this.recent };
  }

  private get age(): number {
    return Math.round(performance.now() - this.shownAt);
  }

  /** The newest have the first claim. */
  private release(occasion: Occasion, items: Recent[]): void {
    for (const item of [...items].reverse()) {
      if (item.isSent || !this.budget.spend(item.account, item.entry, occasion)) continue;

      this.stampRecent();
      item.isSent = true;
      this.add({ ...item.entry }, item.at ?? item.time);
    }
  }

  private stampRecent(): void {
    for (const item of this.recent) item.at ??= this.tick(item.time);
  }

  /** Strictly rising, also within a millisecond and when the clock is set back. */
  private tick(time: number): number {
    this.lastAt = Math.max(time, this.lastAt + 1);
    return this.lastAt;
  }

  private add(fields: EventFields, at: number): void {
    const named = { ...fields, launchId: this.id };

    if (this.early) this.early.push([named, at]);
    else this.send(named, at);
  }
}
