import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { dateField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { maxRangeDays, presetDays, rangePresets } from './vocabulary';

/* A reporting day is a date in a superapp's time zone, held as the days since 1970-01-01. */

/** Every zone's midnight falls on a quarter of an hour. */
const QUARTER_HOUR = 15 * MINUTE;

const calendars = new Map<string, (at: number) => number>();

function createCalendar(timeZone: string) {
  const digits = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
  const format = new Intl.DateTimeFormat('en-US', { ...digits, timeZone });

  const days = new LRUCache<number, number>({
    max: 10_000,
    memoMethod(quarter) {
      const parts = format.formatToParts(quarter * QUARTER_HOUR);
      const part = (name: string) => Number(parts.find(({ type }) => type === name)?.value);
      return Date.UTC(part('year'), part('month') - 1, part('day')) / DAY;
    },
  });
  return (at: number) => days.memo(Math.floor(at / QUARTER_HOUR));
}

export function dayOf(at: number, timeZone: string): number {
  const calendar = calendars.get(timeZone) ?? createCalendar(timeZone);
  calendars.set(timeZone, calendar);
  return calendar(at);
}

/** Not always midnight, which a change of the clocks may skip. */
export function startOf(day: number, timeZone: string): Date {
  let at = day * DAY - 15 * HOUR;
  while (dayOf(at, timeZone) < day) at += QUARTER_HOUR;

  return new Date(at);
}

export function dateOf(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** Both ends belong to the span. */
export interface Span {
  first: number;
  last: number;
}

export function periodsOf({ first, last }: Span): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The span of the same length that ends where this one begins. */
export function spanBefore({ first, last }: Span): Span {
  return { first: 2 * first - last - 1, last: first - 1 };
}

/** A preset that ends today, or two dates. */
export const rangeFields = {
  range: z.enum(rangePresets).default('30d'),
  from: dateField.optional(),
  to: dateField.optional(),
};

export function resolveRange(
  { range, from, to }: z.output<z.ZodObject<typeof rangeFields>>,
  today: number,
): Span {
  const last = to ? Date.parse(to) / DAY : today;
  const first = from ? Date.parse(from) / DAY : last - presetDays[range] + 1;

  if (first > last) throw new Refusal('invalid.range_backwards');
  if (last - first >= maxRangeDays) {
    throw new Refusal('invalid.range_too_long', { days: maxRangeDays });
  }
  return { first, last };
}
