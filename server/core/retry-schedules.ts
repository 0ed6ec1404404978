import { DAY, HOUR, MINUTE, SECOND } from './clock';

/** Given the number of failures so far, how long to wait; null gives up. */
export type Schedule = (failures: number) => number | null;

const gapsOf =
  (gaps: number[]): Schedule =>
  (failures) =>
    gaps[failures - 1] ?? null;

export const noRetries = gapsOf([]);

export const threeTries = gapsOf([15 * SECOND, MINUTE]);

/** WeChat's fifteen retries, which take 24 hours and 4 minutes. */
export const dayLongSchedule = gapsOf([
  ...[15, 15, 30].map((seconds) => seconds * SECOND),
  ...[3, 10, 20, 30, 30, 30, 60].map((minutes) => minutes * MINUTE),
  ...[3, 3, 3, 6, 6].map((hours) => hours * HOUR),
]);

/** For what concerns money: after the day's retries it goes on daily. */
export const untilAcknowledged: Schedule = (failures) => dayLongSchedule(failures) ?? DAY;

/** For what names a user, and so may be kept no longer than any other delivery. */
export const monthLongSchedule: Schedule = (failures) =>
  failures < 44 ? untilAcknowledged(failures) : null;
