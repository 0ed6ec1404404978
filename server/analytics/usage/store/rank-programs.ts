import { type AnyColumn, and, between, desc, eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import type { Span } from '@/server/core/calendar/calendar';
import type { Queryable } from '@/server/core/db/connect';
import { programDays } from '../tables';
import { maxCrashRate, maxSlowShare, minLaunches } from '../vocabulary';

const sumOf = (column: AnyColumn) => sql`sum(${column})::float8`.mapWith(Number);

const totals = {
  appid: programDays.appid,
  launches: sumOf(programDays.launches),
  crashedLaunches: sumOf(programDays.crashedLaunches),
  coldStarts: sumOf(programDays.coldStarts),
  slowStarts: sumOf(programDays.slowStarts),
};

const minAffected = 5;

/** Trouble that is no chance comes first, and one crash in two launches is a small rate. */
function worstFirst(count: SQL, of: SQL, limit: number): SQL[] {
  const isProven = sql`(${of} >= ${minLaunches} or ${count} >= ${minAffected})`;

  return [
    sql`(${isProven} and ${count} > ${of} * ${limit})`,
    sql`${count} / (${of} + ${minLaunches})`,
  ];
}

const orders = {
  traffic: [totals.launches],
  crashes: worstFirst(totals.crashedLaunches, totals.launches, maxCrashRate),
  slowness: worstFirst(totals.slowStarts, totals.coldStarts, maxSlowShare),
};

export function rankPrograms(
  db: Queryable,
  superappId: string,
  span: Span,
  { by, limit }: { by: keyof typeof orders; limit: number },
) {
  return db
    .select(totals)
    .from(programDays)
    .where(
      and(eq(programDays.superappId, superappId), between(programDays.day, span.first, span.last)),
    )
    .groupBy(programDays.appid)
    .having(gt(totals.launches, 0))
    .orderBy(...orders[by].map(desc), programDays.appid)
    .limit(limit);
}

export function totalsOfPrograms(db: Queryable, appids: string[], span: Span) {
  return db
    .select(totals)
    .from(programDays)
    .where(and(inArray(programDays.appid, appids), between(programDays.day, span.first, span.last)))
    .groupBy(programDays.appid);
}

export type ProgramTotals = Awaited<ReturnType<typeof totalsOfPrograms>>[number];
