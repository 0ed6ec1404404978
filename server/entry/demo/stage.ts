import { after, DAY, MINUTE } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';

/** The platform with a clock that is set back, so that sample content has a history. */
export interface Stage extends Platform {
  /** The platform itself, with the real clock. */
  present: Platform;
  /** Moves the clock on to this many days before now. */
  daysAgo(days: number): void;
  minutesLater(minutes: number): void;
}

export function createStage(platform: Platform): Stage {
  const today = platform.clock.now();
  let now = today;

  return {
    ...platform,
    present: platform,
    clock: { now: () => now },
    daysAgo(days) {
      now = after(today, -days * DAY);
    },
    minutesLater(minutes) {
      now = after(now, minutes * MINUTE);
    },
  };
}
