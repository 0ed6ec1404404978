import { and, count, eq, inArray } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import type { Role } from '@/server/tenancy/access/roles';
import { requests } from './tables';
import { typesDecidedBy } from './vocabulary';

/** The waiting requests that these roles may decide, by type. Versions, which can bury the rest, are left out. */
export function countOtherRequests(db: Queryable, superappId: string, roles: readonly Role[]) {
  const types = typesDecidedBy(roles).filter((type) => type !== 'version');

  return db
    .select({ type: requests.type, count: count() })
    .from(requests)
    .where(
      and(
        eq(requests.superappId, superappId),
        eq(requests.status, 'pending'),
        inArray(requests.type, types),
      ),
    )
    .groupBy(requests.type)
    .orderBy(requests.type);
}
