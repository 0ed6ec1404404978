import { and, eq, gte, isNotNull, sql } from 'drizzle-orm';
import { DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { requests } from '@/server/workflow/review/tables';
import { figureDays } from './vocabulary';

export const waitMs = sql<number>`(extract(epoch from ${requests.settledAt} - ${requests.createdAt}) * 1000)::float8`;

export function isDecidedSince(superappId: string, since: Date) {
  return and(
    eq(requests.superappId, superappId),
    eq(requests.type, 'version'),
    sql`${requests.status} in ('approved', 'rejected')`,
    gte(requests.settledAt, since),
  );
}

/** The median of recent decisions by people. The policy's take seconds, and would flatter it. */
export async function usualWaitMs(
  db: Queryable,
  superappId: string,
  now: Date,
): Promise<number | null> {
  const since = new Date(now.getTime() - figureDays * DAY);
  const [row] = await db
    .select({ median: sql<number | null>`percentile_cont(0.5) within group (order by ${waitMs})` })
    .from(requests)
    .where(and(isDecidedSince(superappId, since), isNotNull(requests.settledBy)));

  return row?.median ?? null;
}
