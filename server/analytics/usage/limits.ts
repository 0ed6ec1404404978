import { MINUTE } from '@/server/core/clock';

export const maxBatchEvents = 1000;

/** Further invalid events of a batch are rejected without the field that is at fault. */
export const maxExplainedEvents = 10;

/** No working container sends a batch with more, so few such batches are read to their end. */
export const maxInvalidEvents = 100;

/** In long batches, from one sender to one process, while others are sending too. */
export const maxSharedEventsPerSecond = 5000;

/** In one process, to be read and again to be stored. */
export const maxWaitingEvents = 20_000;

/** For each program, by the UTC day on which the events arrive. */
export const maxDeviceEventsPerDay = 1000;

export const maxDurationMs = 10 * MINUTE;
export const maxLateDays = 30;

export const maxContainerVersions = 100;
export const maxPagePaths = 500;

/** In days. An id outlives every resend that could still be accepted. */
export const keptDays = { events: maxLateDays + 2, hourlyDetail: 5, crashes: 90, rollups: 400 };
