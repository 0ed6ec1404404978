import { Hold } from './hold';
import type { SensorRequest } from './native-types';
import type { Presence } from './presence';
import { readChoice } from './readers';
import type { ApiHook } from './types';

const intervals = { game: 20, ui: 60, normal: 200 };
const intervalNames = ['game', 'ui', 'normal'] as const;

/** The accelerometer and the compass. The superapp sends their readings with `emit`. */
export class Sensors {
  readonly calls: Record<string, ApiHook> = {};
  /** By the name of the sensor's event. */
  private readonly holds = new Map<string, Hold<SensorRequest>>();

  constructor(private readonly presence: Presence) {
    this.add('Accelerometer');
    this.add('Compass');
  }

  /** Whether this is a reading that the program has not asked for, or may not have now. */
  withholds(event: string): boolean {
    const hold = this.holds.get(event);

    return hold !== undefined && !(hold.wanted && this.presence.isInFront());
  }

  private add(sensor: 'Accelerometer' | 'Compass'): void {
    const { presence } = this;
    const appid = presence.manifest.id;
    const start = presence.services.native?.[`start${sensor}`];
    const stop = presence.services.native?.[`stop${sensor}`];

    if (!start || !stop) return;

    const hold = new Hold<SensorRequest>(presence, `start${sensor}`, {
      take: (request) => start(request),
      release: () => stop({ appid }),
    });

    this.holds.set(`${sensor}Change`, hold);

    this.calls[`start${sensor}`] = ({ interval }) =>
      hold.set({
        appid,
        intervalMs: intervals[readChoice(interval ?? 'normal', 'interval', intervalNames)],
      });

    this.calls[`stop${sensor}`] = () => hold.set(undefined);

    // As in WeChat, a listener starts the sensor.
    this.calls[`on${sensor}Change`] = () => {
      presence.checkGrant(`start${sensor}`);

      if (!hold.wanted) hold.set({ appid, intervalMs: intervals.normal }).catch(hold.warn);
    };
  }
}
