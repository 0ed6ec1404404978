import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { keptTraceDays } from '../traces/vocabulary';

/** For each program, by the UTC day on which the events arrive. */
export const maxDeviceEventsPerDay = 1000;

/** Counted apart, so that a talkative program does not lose its launches and crashes. */
export const maxDeviceDetailsPerDay = 10_000;

export const maxDurationMs = 10 * MINUTE;
export const maxSessionMs = DAY;
export const maxLateDays = 30;

export const maxContainerVersions = 100;
export const maxPagePaths = 500;
export const maxLaunchSources = 200;

/** An id outlives every resend that could still be accepted. */
export const keptDays = {
  ids: maxLateDays + 2,
  traces: keptTraceDays,
  hourlyDetail: 5,
  crashes: 90,
  figures: 400,
};

export const minutesKeptMs = 2 * HOUR;
