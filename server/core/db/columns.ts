import { bigint, timestamp } from 'drizzle-orm/pg-core';

/** Millisecond precision, so that a value survives the trip through a Date and a page cursor. */
export function instant() {
  return timestamp({ withTimezone: true, precision: 3 });
}

/** Minor units of a currency. */
export function money() {
  return bigint({ mode: 'number' });
}
