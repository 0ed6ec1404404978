import { desc, eq, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { versions } from '@/server/publishing/versions/tables';
import { releases } from './tables';

/** Why devices were last taken off a version. It stands until the version is released again. */
type Setback = 'halted' | 'rolled_back';

/** A column for a query that joins `versions`. */
export function setbackColumn(db: Queryable) {
  const { revertedAt, kind, number, versionId } = releases;

  const ofLastRelease = db
    .select({
      setback: sql`case when ${revertedAt} is null then null
        when ${kind} = 'stage' then 'halted' else 'rolled_back' end`,
    })
    .from(releases)
    .where(eq(versionId, versions.id))
    .orderBy(desc(number))
    .limit(1);

  return sql<Setback | null>`(${ofLastRelease})`;
}
