import { takeTurns } from '@/runtime/shared/turns';
import { messageOf } from '@/runtime/shared/values';
import type { Presence } from './presence';

/**
 * Something of the device, such as a sensor, that a program has only while it is in front. It is
 * released when the program leaves, and taken again when it comes back.
 */
export class Hold<Request> {
  /** What the program last asked for. */
  wanted?: Request;
  private isHeld = false;
  /** A release must not overtake a slow hook that is still taking. */
  private readonly inTurn = takeTurns();

  constructor(
    private readonly presence: Presence,
    private readonly name: string,
    private readonly device: { take(request: Request): unknown; release(): unknown },
  ) {
    presence.followFront(() => this.follow().catch(this.warn));
  }

  /** Undefined gives it up. In the background, it takes effect when the program is back. */
  async set(request: Request | undefined): Promise<void> {
    const before = this.wanted;

    this.wanted = request;

    try {
      await this.follow();
    } catch (error) {
      if (request && this.wanted === request) this.wanted = before;

      throw error;
    }
  }

  /** For a failure that no callback of the program waits for. */
  readonly warn = (error: unknown): void => {
    const text = `${this.name}:fail ${messageOf(error)}`;

    this.presence.report({ type: 'console', level: 'warn', values: [text], text });
  };

  private follow(): Promise<void> {
    return this.inTurn(async () => {
      const request = this.presence.isInFront() ? this.wanted : undefined;

      if (request) await this.device.take(request);
      else if (this.isHeld) await this.device.release();

      this.isHeld = request !== undefined;
    });
  }
}
