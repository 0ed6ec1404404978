import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found, Refusal } from '@/server/core/errors/refusal';
import { programs } from '@/server/tenancy/programs/tables';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { teams } from '@/server/tenancy/teams/tables';
import type { Actor, PersonActor } from './actor';
import { authenticated, authorise, type Tenancy } from './authorise';
import type { Guard } from './operation';
import type { Permission, Role } from './roles';
import { sharedLookup } from './shared-lookups';

export const anyone: Guard<unknown, object> = { needs: 'nothing', check: async () => ({}) };

function asPerson(actor: Actor): PersonActor {
  const known = authenticated(actor);
  if (known.type !== 'person') throw new Refusal('forbidden.console_only');
  return known;
}

/** For a person's own affairs. The operation must keep its queries to `person`. */
export const signedIn: Guard<unknown, { person: PersonActor }> = {
  needs: 'sign-in',
  check: async (_platform, actor) => ({ person: asPerson(actor) }),
};

export const platformAdmin: Guard<unknown, { person: PersonActor }> = {
  needs: 'platform-admin',
  async check(_platform, actor) {
    const person = asPerson(actor);
    if (!person.platformAdmin) throw new Refusal('forbidden.platform_admin_only');
    return { person };
  },
};

/** Makes the guard for one kind of thing, given how to look it up and learn whose it is. */
export function guardOf<Input, Found extends { tenancy: Tenancy }>(
  lookUp: (db: Queryable, input: Input) => Promise<Found>,
) {
  return (permission: Permission): Guard<Input, Found & { roles: Role[]; personId: string }> => ({
    needs: permission,
    async check({ db }, actor, input) {
      const { personId } = authenticated(actor);
      const scope = await sharedLookup(actor, lookUp, input, () => lookUp(db, input));
      return { ...scope, personId, roles: await authorise(db, actor, scope.tenancy, permission) };
    },
  });
}

async function lookUpSuperapp(db: Queryable, input: { superappId: string }) {
  const superapp = await readSuperapp(db, input.superappId);
  return { superapp, tenancy: { superappId: superapp.id } };
}

async function lookUpTeam(db: Queryable, input: { teamId: string }) {
  const [row] = await db.select().from(teams).where(eq(teams.id, input.teamId));
  const team = found(row);
  return { team, tenancy: { superappId: team.superappId, teamId: team.id } };
}

export async function lookUpProgram(db: Queryable, input: { appid: string }) {
  const [row] = await db.select().from(programs).where(eq(programs.appid, input.appid));
  const program = found(row);
  const { superappId, teamId, appid } = program;
  return { program, tenancy: { superappId, teamId, appid } };
}

/** A superapp or a team: something that has members. */
export interface Place {
  superappId: string;
  teamId: string | null;
  name: string;
}

export async function lookUpPlace(db: Queryable, input: { placeId: string }) {
  if (input.placeId.startsWith('team_')) {
    const { team, tenancy } = await lookUpTeam(db, { teamId: input.placeId });
    return { tenancy, place: { ...tenancy, name: team.name } as Place };
  }
  const { superapp, tenancy } = await lookUpSuperapp(db, { superappId: input.placeId });
  return { tenancy, place: { ...tenancy, teamId: null, name: superapp.name } as Place };
}

export const inSuperapp = guardOf(lookUpSuperapp);
export const inTeam = guardOf(lookUpTeam);
export const inPlace = guardOf(lookUpPlace);
export const onProgram = guardOf(lookUpProgram);
/** A superapp, a team or a program, for reports that each of them has. */
export const inScope = guardOf(
  async (db, { scopeId }: { scopeId: string }): Promise<{ tenancy: Tenancy }> =>
    scopeId.startsWith('mp')
      ? lookUpProgram(db, { appid: scopeId })
      : lookUpPlace(db, { placeId: scopeId }),
);
