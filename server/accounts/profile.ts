import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { signedIn } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import type { Queryable } from '@/server/db/connect';
import { describeDemo } from '@/server/demo/demo-file';
import { memberships } from '@/server/members/tables';
import { nameField } from '@/server/refusals/fields';
import { superapps } from '@/server/superapps/tables';
import { teams } from '@/server/teams/tables';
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
      demo: await describeDemo(platform.settings),
      ...(await placesOf(db, id)),
    };
  },
});

export const updateProfile = operation({
  input: z.object({ name: nameField }),
  access: signedIn,
  run: ({ input, person, transact }) =>
    transact(async ({ tx, audit }) => {
      await tx.update(people).set(input).where(eq(people.id, person.personId));
      await audit({
        action: 'person.update',
        tenancy: null,
        target: { id: person.personId, name: input.name },
        before: { name: person.name },
        after: input,
      });
    }),
});
