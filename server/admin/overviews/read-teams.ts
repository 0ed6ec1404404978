import { and, eq, exists, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { inSuperapp, inTeam } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { people } from '@/server/tenancy/accounts/tables';
import { memberships } from '@/server/tenancy/members/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { teamStatuses } from '@/server/tenancy/teams/vocabulary';
import { readProposal } from '@/server/workflow/review/proposals';
import { requestsAbout } from '@/server/workflow/review/request-view';

export const getTeam = operation({
  input: z.object({ teamId: idField }),
  access: inTeam('view'),
  async run({ db, team, roles }) {
    const superapp = only(
      await db
        .select({ id: superapps.id, name: superapps.name })
        .from(superapps)
        .where(eq(superapps.id, team.superappId)),
    );

    const application = (await requestsAbout(db, team.id)).at(-1) ?? null;
    const { pending, rejected } = await readProposal<{ name: string }>(db, 'team_name', team.id);

    return { ...team, superapp, roles, application, pendingName: pending, rejectedName: rejected };
  },
});

export const listTeams = operation({
  input: z.object({
    superappId: idField,
    status: z.enum(teamStatuses).optional(),
    sort: z.enum(['name', 'newest', 'oldest']).default('name'),
    ...listFields,
  }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const { id, name, status, createdAt } = teams;
    const paging = keyset(input.sort === 'name' ? byName(name, id) : byAge(id, input.sort), input);

    const owners = db
      .select({ id: memberships.id })
      .from(memberships)
      .innerJoin(people, eq(people.id, memberships.personId))
      .where(
        and(
          eq(memberships.superappId, input.superappId),
          eq(memberships.teamId, id),
          eq(memberships.role, 'owner'),
          isNull(people.disabledAt),
        ),
      );

    const rows = await db
      .select({
        id,
        name,
        status,
        createdAt,
        members: db.$count(
          memberships,
          and(eq(memberships.superappId, input.superappId), eq(memberships.teamId, id)),
        ),
        hasOwner: exists(owners).mapWith(Boolean),
        programs: db.$count(programs, eq(programs.teamId, id)),
        pageKey: paging.key,
      })
      .from(teams)
      .where(
        and(
          eq(teams.superappId, input.superappId),
          filterBy(status, input.status),
          matches(input.search, name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
