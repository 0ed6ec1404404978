import { ContainerError, deviceApi } from './device-api';
import { devicePlatformOf } from './device-platform';
import type { Shelf } from './shelf';
import type { ContainerOptions, Manifest } from './types';

const batchSize = 50;
const maxWaiting = 1000;
const retryMs = 30_000;

/** Long enough for a launch and its first page or its crash to go together. */
const soonMs = 300;

/** A batch costs the server far more than an event, and nothing urgent rests on a page view. */
const pageViewWaitMs = 60_000;

/** An error in a loop must not fill the shelf. */
export const maxErrorsPerLaunch = 20;

/** As much of an error or a crash as the server takes. */
export function describeFault({ message, stack }: { message: string; stack: string }) {
  return { message: String(message).slice(0, 1000), stack: String(stack).slice(0, 8000) };
}

type Waiting = { appid: string; event: object };

/** Keeps each event on the shelf until the server has it, so that an offline launch is counted later. */
export class Telemetry {
  private timer?: ReturnType<typeof setTimeout>;
  private dueAt = Infinity;
  private readonly prefix: string;

  constructor(
    private readonly settings: ContainerOptions & { containerVersion: string },
    private readonly shelf: Shelf,
    private readonly deviceId: Promise<string>,
  ) {
    // By user, since a batch is sent under its user's token.
    this.prefix = `event ${JSON.stringify(settings.user?.id ?? '')} `;
    addEventListener('online', this.sendSoon);
    document.addEventListener('visibilitychange', this.sendNow);
    this.sendSoon();
  }

  /** Returns the event's id. */
  record(
    { id: appid, version }: Pick<Manifest, 'id' | 'version'>,
    fields: { type: string } & Record<string, unknown>,
    id: string = crypto.randomUUID(),
  ): string {
    const event = { ...fields, id, at: new Date().toISOString(), version };

    void this.shelf
      .set(`${this.prefix}${event.at} ${event.id}`, { appid, event })
      .then(() => this.sendIn(event.type === 'page' ? pageViewWaitMs : soonMs));
    return event.id;
  }

  close(): void {
    removeEventListener('online', this.sendSoon);
    document.removeEventListener('visibilitychange', this.sendNow);
    clearTimeout(this.timer);
  }

  private readonly sendSoon = (): void => this.sendIn(soonMs);

  private readonly sendNow = (): void => {
    clearTimeout(this.timer);
    this.dueAt = Infinity;
    this.sendAll().catch(() => this.sendIn(retryMs));
  };

  /** The earliest time that was asked for holds. */
  private sendIn(delayMs: number): void {
    const dueAt = performance.now() + delayMs;
    if (dueAt >= this.dueAt) return;

    clearTimeout(this.timer);
    this.dueAt = dueAt;
    this.timer = setTimeout(this.sendNow, delayMs);
  }

  private async sendAll(): Promise<void> {
    const keys = await this.shelf.keysUnder(this.prefix);
    for (const key of keys.splice(0, keys.length - maxWaiting)) await this.shelf.remove(key);

    let waiting = await Promise.all(
      keys.map(async (key) => ({ key, ...(await this.shelf.get<Waiting>(key)) })),
    );

    while (waiting[0]) {
      const { appid } = waiting[0];
      const batch = waiting.filter((one) => one.appid === appid).slice(0, batchSize);

      if (appid)
        await this.sendBatch(
          appid,
          batch.map(({ event }) => event),
        );
      for (const { key } of batch) await this.shelf.remove(key);
      waiting = waiting.filter((one) => !batch.includes(one));
    }
  }

  private async sendBatch(appid: string, events: unknown[]): Promise<void> {
    const { server, user, containerVersion } = this.settings;
    const call = deviceApi(`${server}/device/v1/programs/${appid}`, user?.getToken);
    const device = {
      deviceId: await this.deviceId,
      platform: devicePlatformOf(this.settings),
      containerVersion,
    };

    await call('/events', { ...device, sentAt: new Date().toISOString(), events }).catch(
      (error: unknown) => {
        // A batch that will never be taken must not hold up those behind it.
        const status = error instanceof ContainerError ? error.details.status : undefined;
        if (![400, 404, 413].includes(Number(status))) throw error;
      },
    );
  }
}
