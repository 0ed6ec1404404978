import { and, count, eq, ne, type SQL } from 'drizzle-orm';
import type { Queryable } from '@/server/db/connect';
import { countWhere } from '@/server/db/count-where';
import { only } from '@/server/db/rows';
import { requests } from '@/server/review/tables';
import { isWaitingIn } from './claims';
import { submissions } from './tables';

/** What needs a reviewer, on whichever page of the queue or the inbox it is. */
export async function countWaiting(
  db: Queryable,
  superappId: string,
  views: Record<'mine' | 'overdue', SQL | undefined>,
) {
  const [versions, others] = await Promise.all([
    db
      .select({
        all: count(),
        mine: countWhere(views.mine),
        overdue: countWhere(views.overdue),
        askingToExpedite: countWhere(eq(submissions.expediteStatus, 'asked')),
      })
      .from(submissions)
      .innerJoin(requests, eq(requests.id, submissions.requestId))
      .where(isWaitingIn(superappId)),
    db
      .select({ type: requests.type, count: count() })
      .from(requests)
      .where(and(isWaitingIn(superappId), ne(requests.type, 'version')))
      .groupBy(requests.type)
      .orderBy(requests.type),
  ]);

  return { ...only(versions), others };
}
