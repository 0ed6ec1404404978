import { randomBytes } from 'node:crypto';
import { desc, eq } from 'drizzle-orm';
import { systemActor } from '@/server/tenancy/access/actor';
import { superappRoles, teamRoles, tokenScopes } from '@/server/tenancy/access/roles';
import { transact } from '@/server/tenancy/access/transact';
import { createPerson } from '@/server/tenancy/accounts/create-person';
import { hashPassword } from '@/server/tenancy/accounts/passwords';
import { auditLog } from '@/server/tenancy/audit/tables';
import { addMember } from '@/server/tenancy/members/add-member';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { insertSuperapp } from '@/server/tenancy/superapps/create-superapp';
import { insertTeam } from '@/server/tenancy/teams/create-team';
import { createPersonalToken } from '@/server/tenancy/tokens/create-token';

export const password = 'a password for tests';
const passwordHash = await hashPassword(password);

export const visitor = { type: 'anonymous', address: '192.0.2.1' };

export function uniqueEmail(name = 'someone') {
  return `${name}.${randomBytes(4).toString('hex')}@example.com`.toLowerCase().replaceAll(' ', '.');
}

/** An actor, with its e-mail address. */
export async function addPerson(platform, name, { platformAdmin = false } = {}) {
  const email = uniqueEmail(name);
  const actor = await transact(platform, systemActor, (write) =>
    createPerson(write, { name, email, passwordHash, platformAdmin }),
  );
  return { ...actor, email };
}

export async function addPersonAs(platform, place, role) {
  const person = await addPerson(platform, `Test ${role}`);
  await transact(platform, systemActor, (write) => addMember(write, place, person, role));
  return person;
}

/** An admitted team with one person in each role, and a program. */
export async function addTeam(platform, superappId) {
  const place = await transact(platform, systemActor, (write) =>
    insertTeam(write, { superappId, name: 'Test team', status: 'admitted' }),
  );

  const people = {};
  for (const role of teamRoles) people[role] = await addPersonAs(platform, place, role);

  const { teamId } = place;
  const { appid } = await createProgram(platform, people.developer, { teamId, name: 'Test shop' });
  return { teamId, appid, ...people };
}

/** A superapp and a team, with one person in each of the seven roles, and a program. */
export async function addTenant(platform) {
  const { id: superappId, place } = await transact(platform, systemActor, (write) =>
    insertSuperapp(write, { name: 'Test superapp', timeZone: 'UTC' }, null),
  );

  const people = {};
  for (const role of superappRoles) people[role] = await addPersonAs(platform, place, role);
  return { superappId, ...people, ...(await addTeam(platform, superappId)) };
}

export async function tokenFor(platform, person, scopes = [...tokenScopes]) {
  return (await createPersonalToken(platform, person, { name: 'Test token', scopes })).token;
}

/** The audit rows about one thing, newest first. */
export function auditOf(platform, targetId) {
  return platform.db
    .select()
    .from(auditLog)
    .where(eq(auditLog.targetId, targetId))
    .orderBy(desc(auditLog.id));
}

/** Runs `attempt` many times at once, and counts the successes and each code of refusal. */
export async function race(times, attempt) {
  const outcomes = await Promise.allSettled(Array.from({ length: times }, (_, n) => attempt(n)));
  const counts = {};

  for (const outcome of outcomes) {
    const key = outcome.status === 'fulfilled' ? 'ok' : (outcome.reason.code ?? outcome.reason);
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return counts;
}
