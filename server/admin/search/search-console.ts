import { type AnyColumn, and, eq, exists, inArray, isNull, or } from 'drizzle-orm';
import { z } from 'zod';
import { isOrderNamed } from '@/server/commerce/orders/read-orders';
import { orders } from '@/server/commerce/orders/tables';
import type { Queryable } from '@/server/core/db/connect';
import { matches } from '@/server/core/db/paging';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { type Permission, rolesWith } from '@/server/tenancy/access/roles';
import { memberships } from '@/server/tenancy/members/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';

function visibleTo(
  db: Queryable,
  personId: string,
  superappId: AnyColumn,
  teamId: AnyColumn,
  permission: Permission = 'view',
) {
  return exists(
    db
      .select()
      .from(memberships)
      .where(
        and(
          eq(memberships.personId, personId),
          inArray(memberships.role, rolesWith(permission)),
          eq(memberships.superappId, superappId),
          or(isNull(memberships.teamId), eq(memberships.teamId, teamId)),
        ),
      ),
  );
}

/** Finds what the person may see, across all their superapps and teams. */
export const searchConsole = operation({
  input: z.object({ search: z.string().trim().min(1).max(200) }),
  access: signedIn,
  run: async ({ db, input: { search }, person: { personId } }) => ({
    programs: await db
      .select({ appid: programs.appid, name: programs.name, icon: programs.icon })
      .from(programs)
      .where(
        and(
          visibleTo(db, personId, programs.superappId, programs.teamId),
          matches(search, programs.name, programs.appid),
        ),
      )
      .orderBy(programs.name)
      .limit(8),

    teams: await db
      .select({ id: teams.id, name: teams.name })
      .from(teams)
      .where(and(visibleTo(db, personId, teams.superappId, teams.id), matches(search, teams.name)))
      .orderBy(teams.name)
      .limit(5),

    orders: await db
      .select({ id: orders.id, outTradeNo: orders.outTradeNo, description: orders.description })
      .from(orders)
      .where(
        and(
          visibleTo(db, personId, orders.superappId, orders.teamId, 'orders.read'),
          isOrderNamed(search),
        ),
      )
      .limit(5),
  }),
});
