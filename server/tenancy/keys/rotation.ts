import { and, desc, eq, getTableName, type SQL, sql } from 'drizzle-orm';
import type { AnyPgColumn, PgTable } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { after, HOUR } from '@/server/core/clock';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Write } from '@/server/tenancy/access/transact';
import { isActive, type KeyLife } from './key-life';
import { maxOverlapHours } from './vocabulary';

type KeyTable = PgTable & {
  id: AnyPgColumn<{ data: string; notNull: true }>;
  endsAt: AnyPgColumn<{ data: Date }>;
  ended: AnyPgColumn<{ data: boolean; notNull: true }>;
  createdAt: AnyPgColumn;
};

/** Keys that succeed each other, such as a program's live AppKeys. */
export interface KeySeries {
  table: KeyTable;
  where: SQL | undefined;
  /** The program, superapp or team that holds them. It is locked, and its caches are dropped. */
  holderId: string;
  /** How many may work at one time: by default, a key and its successor. */
  maxActive?: number;
  /** The last key that works cannot be revoked. */
  needsOne?: boolean;
}

type Key = KeyLife & { id: string };

/** How long the old key goes on working. Null keeps it until someone ends it. */
export const overlapField = z.number().min(0).max(maxOverlapHours).nullable();

/** Makes other changes to the series wait, and reads its keys as they are now, newest first. */
async function lockSeries(write: Write, { table, where, holderId }: KeySeries) {
  const lock = `${getTableName(table)} ${holderId}`;
  await write.tx.execute(sql`select pg_advisory_xact_lock(hashtext(${lock}))`);
  await write.announce(holderId);

  const all: Key[] = await write.tx
    .select({ id: table.id, endsAt: table.endsAt, ended: table.ended })
    .from(table)
    .where(where)
    .orderBy(desc(table.id));

  return { all, active: all.filter((key) => isActive(key, write.now)) };
}

async function setEnd({ tx, now }: Write, { table }: KeySeries, key: Key, endsAt: Date | null) {
  await tx
    .update(table)
    .set({ endsAt, ended: endsAt !== null && endsAt <= now })
    .where(and(eq(table.id, key.id), eq(table.ended, false)));
}

function overlapEnd(now: Date, overlapHours: number | null): Date | null {
  return overlapHours === null ? null : after(now, overlapHours * HOUR);
}

function earlierEnd(one: Date | null, other: Date | null): Date | null {
  return one === null || (other !== null && other < one) ? other : one;
}

/**
 * Call it before a new key is inserted. It shortens the older keys' lives to the overlap, and
 * never lengthens one.
 */
export async function makeRoomForSuccessor(
  write: Write,
  series: KeySeries,
  overlapHours: number | null,
): Promise<{ isFirst: boolean }> {
  const { all, active } = await lockSeries(write, series);
  const { maxActive = 2 } = series;
  if (overlapHours !== 0 && active.length >= maxActive) {
    throw new Refusal('conflict.too_many_keys', { most: maxActive });
  }

  const end = overlapEnd(write.now, overlapHours);
  for (const key of all.filter(({ ended }) => !ended)) {
    await setEnd(write, series, key, earlierEnd(key.endsAt, end));
  }
  return { isFirst: all.length === 0 };
}

/**
 * Ends a key for good. The newest that still works then has no successor, so its overlap is lifted.
 * `evenIfEnded` is for a key whose revocation also ends what it obtained.
 */
export async function revokeKey(
  write: Write,
  series: KeySeries,
  keyId: string,
  { evenIfEnded = false } = {},
): Promise<void> {
  const { all, active } = await lockSeries(write, series);
  const key = found(all.find(({ id }) => id === keyId));
  if (!evenIfEnded && !active.includes(key)) throw new Refusal('conflict.key_ended');

  const heir = active.find((other) => other !== key);
  if (!heir && series.needsOne) throw new Refusal('conflict.last_key');

  await setEnd(write, series, key, earlierEnd(key.endsAt, write.now));
  if (heir) await setEnd(write, series, heir, null);
}

/** Moves the end of a key that works beside its successor. */
export async function changeOverlap(
  write: Write,
  series: KeySeries,
  keyId: string,
  overlapHours: number | null,
) {
  const { all, active } = await lockSeries(write, series);
  const key = found(all.find(({ id }) => id === keyId));
  if (!active.includes(key)) throw new Refusal('conflict.key_ended');
  if (key === active[0]) throw new Refusal('conflict.no_successor');

  const endsAt = overlapEnd(write.now, overlapHours);
  await setEnd(write, series, key, endsAt);
  return { before: { endsAt: key.endsAt }, after: { endsAt } };
}
