import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { nameField } from '@/server/core/errors/fields';
import { signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { memberships } from '@/server/tenancy/members/tables';
import { restoreOnHold } from '@/server/tenancy/restores/restore-hold';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { describeDemo } from './demo-file';
import { readPerson } from './read-person';
import { people } from './tables';

export async function placesOf(db: Queryable, id: string) {
  const rows = await db
    .select({
      role: memberships.role,
      superapp: { id: superapps.id, name: superapps.name },
      team: { id: teams.id, name: teams.name, status: teams.status },
    })
    .from(memberships)
    .innerJoin(superapps, eq(superapps.id, memberships.superappId))
    .leftJoin(teams, eq(teams.id, memberships.teamId))
    .where(eq(memberships.personId, id))
    .orderBy(superapps.name, teams.name);

  return {
    superapps: rows.flatMap(({ role, superapp, team }) => (team ? [] : { ...superapp, role })),
    teams: rows.flatMap(({ role, superapp, team }) => (team ? { ...team, superapp, role } : [])),
  };
}

/** The signed-in person, and the superapps and teams that they belong to. */
export const getProfile = operation({
  input: z.object({}),
  access: signedIn,
  async run({ platform, db, person }) {
    const { id, name, email, platformAdmin, passwordHash } = await readPerson(db, person.personId);

    return {
      id,
      name,
      email,
      platformAdmin,
      hasPassword: passwordHash !== '',
      restoreOnHold: await restoreOnHold(platform),
      demo: await describeDemo(platform.settings),
      ...(await placesOf(db, id)),
    };
  },
});

export const updateProfile = operation({
  input: z.object(editFields({ name: nameField })),
  access: signedIn,
  run: ({ input, person, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(people.id, person.personId);
      const stored = only(await tx.select().from(people).where(isThis).for('no key update'));
      const changed = planEdit(stored, input);
      if (!changed) return;

      await tx.update(people).set(changed.after).where(isThis);
      await audit({
        action: 'person.update',
        tenancy: null,
        target: { id: stored.id, name: input.name ?? stored.name },
        ...changed,
      });
    }),
});
