import { count, eq, type SQL } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { countWhere } from '@/server/core/db/count-where';
import { only } from '@/server/core/db/rows';
import type { Role } from '@/server/tenancy/access/roles';
import { countOtherRequests } from '@/server/workflow/review/count-requests';
import { requests } from '@/server/workflow/review/tables';
import { isWaitingIn } from './claims';
import { submissions } from './tables';

/** What needs a reviewer, on whichever page of the queue or the inbox it is. */
export async function countWaiting(
  db: Queryable,
  superappId: string,
  roles: readonly Role[],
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
    countOtherRequests(db, superappId, roles),
  ]);

  return { ...only(versions), others };
}
