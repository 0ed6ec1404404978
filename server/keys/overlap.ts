import { type AnyColumn, sql } from 'drizzle-orm';
import { z } from 'zod';
import { after, HOUR } from '@/server/clock';
import { Refusal } from '@/server/refusals/refusal';
import { mostOverlapHours } from './vocabulary';

/** How long the old key goes on working. Null keeps it until someone ends it. */
export const overlapField = z.number().min(0).max(mostOverlapHours).nullable();

export function overlapEnd(now: Date, overlapHours: number | null): Date | null {
  return overlapHours === null ? null : after(now, overlapHours * HOUR);
}

/** Shortens a key's life to the overlap, and never lengthens it. PostgreSQL's `least` skips nulls. */
export function endWithin(endsAt: AnyColumn, now: Date, overlapHours: number | null) {
  return sql`least(${endsAt}, ${overlapEnd(now, overlapHours)?.toISOString() ?? null}::timestamptz)`;
}

export function isActive(key: { endsAt: Date | null }, now: Date): boolean {
  return key.endsAt === null || key.endsAt > now;
}

/** The key that must stay on for good once `ended` is gone: it has no successor, so no overlap may end it. */
export function heirOf<Key extends { id: string; endsAt: Date | null }>(
  keys: Key[],
  ended: string,
  now: Date,
) {
  const others = keys.filter((key) => key.id !== ended && isActive(key, now));
  return others.sort((a, b) => (a.id < b.id ? -1 : 1)).at(-1);
}

/** A shared secret needs only itself and its successor to work at one time. */
export function checkRoomForSuccessor(older: { endsAt: Date | null }[], now: Date, most = 2): void {
  if (older.filter((key) => isActive(key, now)).length < most) return;
  throw new Refusal('conflict.too_many_keys', { most });
}
