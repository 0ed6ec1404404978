import { and, eq, inArray, isNull } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import type { Place } from '@/server/tenancy/access/guards';
import { type Permission, rolesWith } from '@/server/tenancy/access/roles';
import { ofPlace } from '@/server/tenancy/access/within-place';
import { people } from '@/server/tenancy/accounts/tables';
import { memberships } from './tables';

/** The ids of a place's own members who hold a permission and can still sign in. */
export async function findHolders(
  db: Queryable,
  place: Pick<Place, 'superappId' | 'teamId'>,
  permission: Permission,
): Promise<string[]> {
  const rows = await db
    .select({ id: people.id })
    .from(memberships)
    .innerJoin(people, eq(people.id, memberships.personId))
    .where(
      and(
        ofPlace(memberships, place),
        inArray(memberships.role, rolesWith(permission)),
        isNull(people.disabledAt),
      ),
    );
  return rows.map((row) => row.id);
}
