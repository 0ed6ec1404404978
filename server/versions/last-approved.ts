import { and, desc, eq, ne } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import { requests } from '@/server/review/tables';
import { type Version, versions } from './tables';

/** The program's most recently approved version other than this one: what a review compares with. */
export async function findLastApproved(
  db: Queryable,
  { id, appid }: Pick<Version, 'id' | 'appid'>,
): Promise<Version | undefined> {
  const [row] = await db
    .select({ version: versions })
    .from(versions)
    .innerJoin(requests, and(eq(requests.subjectId, versions.id), eq(requests.status, 'approved')))
    .where(and(eq(versions.appid, appid), eq(versions.status, 'approved'), ne(versions.id, id)))
    .orderBy(desc(requests.settledAt), desc(versions.id))
    .limit(1);

  return row?.version;
}
