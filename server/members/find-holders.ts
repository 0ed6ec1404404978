import { and, eq, inArray, isNull } from 'drizzle-orm';
import type { Place } from '@/server/access/guards';
import { type Permission, rolesWith } from '@/server/access/roles';
import { ofPlace } from '@/server/access/within-place';
import { people } from '@/server/accounts/tables';
import type { Queryable } from '@/server/db/connect';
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
