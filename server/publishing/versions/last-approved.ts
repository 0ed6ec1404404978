import { and, desc, eq, lte, ne } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { type ReviewRequest, requests } from '@/server/workflow/review/tables';
import { type Version, versions } from './tables';

/** The program's last approved version other than this one, now or `at` an earlier time. */
export async function findLastApproved(
  db: Queryable,
  { id, appid }: Pick<Version, 'id' | 'appid'>,
  at?: Date | null,
): Promise<{ version: Version; request: ReviewRequest } | undefined> {
  const [row] = await db
    .select({ version: versions, request: requests })
    .from(versions)
    .innerJoin(requests, and(eq(requests.subjectId, versions.id), eq(requests.status, 'approved')))
    .where(
      and(
        eq(versions.appid, appid),
        ne(versions.id, id),
        at ? lte(requests.settledAt, at) : undefined,
      ),
    )
    .orderBy(desc(requests.settledAt), desc(versions.id))
    .limit(1);

  return row;
}
