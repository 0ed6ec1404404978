import { type AnyColumn, and, between, desc, eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import type { Span } from '../calendar';
import { programDays } from '../tables';

const sumOf = (column: AnyColumn) => sql`sum(${column})::float8`.mapWith(Number);

const totals = {
  appid: programDays.appid,
  launches: sumOf(programDays.launches),
  crashedLaunches: sumOf(programDays.crashedLaunches),
  coldStarts: sumOf(programDays.coldStarts),
  slowStarts: sumOf(programDays.slowStarts),
};

/** The low end of a 95% interval, so that one crash in two launches does not head the list. */
function atLeast(count: SQL, of: SQL): SQL {
  return sql`(${count} + 2 - 2 * sqrt(${count} + 1)) / greatest(${of}, 1)`;
}

const orders = {
  traffic: totals.launches,
  crashes: atLeast(totals.crashedLaunches, totals.launches),
  slowness: atLeast(totals.slowStarts, totals.coldStarts),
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
    .orderBy(desc(orders[by]), programDays.appid)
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
