import type { Shelf } from './shelf';

const batchSize = 50;
const maxWaiting = 1000;
const retryMs = 30_000;

export interface Waiting {
  appid: string;
  event: { id: string; at: string };
}

/** Keeps each event on the shelf until the server has it, so that an offline launch is counted later. */
export class EventQueue {
  private timer?: ReturnType<typeof setTimeout>;
  private dueAt = Infinity;
  private isClosed = false;
  /** The keys that an earlier round has taken on. */
  private readonly underWay = new Set<string>();

  constructor(
    private readonly shelf: Shelf,
    private readonly prefix: string,
    private readonly sendBatch: (appid: string, events: unknown[]) => Promise<void>,
  ) {}

  add(waiting: Waiting, delayMs: number): void {
    const { at, id } = waiting.event;
    const key = `${this.prefix}${at} ${id}`;

    if (document.hidden) this.shelf.setWhileHidden(key, waiting);
    else void this.shelf.set(key, waiting);

    this.sendIn(delayMs);
  }

  /** The earliest time that was asked for holds. */
  sendIn(delayMs: number): void {
    const dueAt = performance.now() + delayMs;
    if (this.isClosed || dueAt >= this.dueAt) return;

    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(() => this.sendNow(), delayMs);
  }

  /** The shelf works in order, so this finds all that has been added. */
  sendNow(): void {
    clearTimeout(this.timer);
    this.dueAt = Infinity;
    if (!this.isClosed) this.sendAll().catch(() => this.sendIn(retryMs));
  }

  /** What is added from now on waits for the next container. */
  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }

  private async sendAll(): Promise<void> {
    const stored = await this.shelf.keysUnder(this.prefix);
    const surplus = stored.splice(0, stored.length - maxWaiting);
    const keys = stored.filter((key) => !this.underWay.has(key));

    for (const key of keys) this.underWay.add(key);

    try {
      await Promise.all(surplus.map(this.shelf.remove));
      await this.sendStored(keys);
    } finally {
      for (const key of keys) this.underWay.delete(key);
    }
  }

  private async sendStored(keys: string[]): Promise<void> {
    let waiting = await Promise.all(
      keys.map(async (key) => ({ key, ...(await this.shelf.get<Waiting>(key)) })),
    );

    while (waiting[0]) {
      const { appid } = waiting[0];
      const batch = waiting.filter((one) => one.appid === appid).slice(0, batchSize);
      const events = batch.map(({ event }) => event);

      if (appid) await this.sendBatch(appid, events);
      await Promise.all(batch.map(({ key }) => this.shelf.remove(key)));
      waiting = waiting.filter((one) => !batch.includes(one));
    }
  }
}
