import { ContainerError, deviceApi } from './device-api';
import { devicePlatformOf } from './device-platform';
import { EventQueue } from './event-queue';
import type { Shelf } from './shelf';
import type { ContainerOptions, Manifest } from './types';

/** Long enough for a launch and its first page or its crash to go together. */
const soonMs = 300;

/** After those, and long enough for what a program reports in `onHide`. */
const nextMs = 1000;

/** A batch costs the server far more than an event, and nothing urgent rests on these. */
const laterMs = 60_000;

const detailTypes = ['custom', 'log', 'request', 'session'];

/** An error in a loop must not fill the shelf. */
export const maxErrorsPerLaunch = 20;

/** As much of an error or a crash as the server takes. */
export function describeFault({ message, stack }: { message: string; stack: string }) {
  return { message: String(message).slice(0, 1000), stack: String(stack).slice(0, 8000) };
}

export type EventFields = { type: string } & Record<string, unknown>;

/** Sends one user's events. Details have a queue of their own, so they displace and delay no others. */
export class Telemetry {
  private readonly essentials: EventQueue;
  private readonly details: EventQueue;
  private isClosed = false;

  constructor(
    private readonly settings: ContainerOptions & { containerVersion: string },
    shelf: Shelf,
    private readonly deviceId: Promise<string>,
  ) {
    // By user, since a batch is sent under its user's token.
    const user = JSON.stringify(settings.user?.id ?? '');
    const sendBatch = this.sendBatch.bind(this);

    this.essentials = new EventQueue(shelf, `event ${user} `, sendBatch);
    this.details = new EventQueue(shelf, `detail ${user} `, sendBatch);
    addEventListener('online', this.sendSoon);
    document.addEventListener('visibilitychange', this.sendNow);
    this.sendSoon();
  }

  record(
    { id: appid, version }: Pick<Manifest, 'id' | 'version'>,
    fields: EventFields,
    { id = crypto.randomUUID(), at = Date.now() }: { id?: string; at?: number } = {},
  ): void {
    const { type } = fields;
    const waiting = { appid, event: { ...fields, id, at: new Date(at).toISOString(), version } };

    if (detailTypes.includes(type)) this.details.add(waiting, laterMs);
    else this.essentials.add(waiting, type === 'page' ? laterMs : soonMs);

    if (type === 'crash' || type === 'session') this.sendSoon();
  }

  readonly sendNow = (): void => {
    this.essentials.sendNow();
    this.details.sendNow();
  };

  close(): void {
    this.isClosed = true;
    removeEventListener('online', this.sendSoon);
    document.removeEventListener('visibilitychange', this.sendNow);
    this.essentials.close();
    this.details.close();
  }

  private readonly sendSoon = (): void => {
    this.essentials.sendIn(soonMs);
    this.details.sendIn(nextMs);
  };

  /** Once the container is closed, the app's `getToken` may answer for the next user. */
  private async getToken(user: NonNullable<ContainerOptions['user']>): Promise<string> {
    const token = this.isClosed ? '' : await user.getToken();
    if (this.isClosed) throw new ContainerError('user_token_required', 'the container is closed');

    return token;
  }

  private async sendBatch(appid: string, events: unknown[]): Promise<void> {
    const { server, user, containerVersion } = this.settings;
    const call = deviceApi(
      `${server}/device/v1/programs/${appid}`,
      user && (() => this.getToken(user)),
    );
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
