import { timestamp } from 'drizzle-orm/pg-core';

/** Millisecond precision, so that a value survives the trip through a Date and a page cursor. */
export function instant() {
  return timestamp({ withTimezone: true, precision: 3 });
}
