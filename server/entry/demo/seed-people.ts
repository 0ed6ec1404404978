import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { only } from '@/server/core/db/rows';
import type { Platform } from '@/server/core/platform';
import type { Actor, PersonActor } from '@/server/tenancy/access/actor';
import { type Role, tokenScopes } from '@/server/tenancy/access/roles';
import { actorFor } from '@/server/tenancy/accounts/create-person';
import type { DemoPerson } from '@/server/tenancy/accounts/demo-file';
import { completeSetup, issueSetupLink } from '@/server/tenancy/accounts/first-run';
import { people } from '@/server/tenancy/accounts/tables';
import { acceptInvitation } from '@/server/tenancy/members/accept-invitation';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { createTeam } from '@/server/tenancy/teams/create-team';
import { createPersonalToken } from '@/server/tenancy/tokens/create-token';
import { applyAsTeam } from '@/server/workflow/admission/admission';
import type { Stage } from './stage';

const visitor: Actor = { type: 'anonymous' };

const tokenIn = (link: string | null | undefined) => link?.split('/').at(-1) ?? '';

function sampleAccount(label: string) {
  return {
    name: `Sample ${label}`,
    email: `${label}@example.com`,
    password: randomBytes(12).toString('base64url'),
  };
}

interface CastMember {
  actor: PersonActor;
  credentials: DemoPerson;
}

export async function actorOf(
  { db }: Platform,
  { email }: { email: string },
): Promise<PersonActor> {
  return actorFor(only(await db.select().from(people).where(eq(people.email, email))), undefined);
}

async function castMember(stage: Stage, account: ReturnType<typeof sampleAccount>) {
  const { email, password } = account;
  const actor = await actorOf(stage, account);

  const { token } = await createPersonalToken(stage, actor, {
    name: 'Sample token',
    scopes: [...tokenScopes],
    expiresInDays: null,
  });
  return { actor, credentials: { email, password, token } };
}

async function accept(
  stage: Stage,
  link: string | null | undefined,
  role: Role,
): Promise<CastMember> {
  const account = sampleAccount(role);
  await acceptInvitation(stage, visitor, { ...account, token: tokenIn(link) });
  return castMember(stage, account);
}

/** A superapp and a team, with one person in each role. */
export async function seedPeople(stage: Stage) {
  const first = sampleAccount('admin');
  const { superappId } = await completeSetup(stage, visitor, {
    ...first,
    token: tokenIn(await issueSetupLink(stage)),
    superappName: 'Sample Superapp',
    timeZone: 'Asia/Singapore',
  });
  const admin = await castMember(stage, first);

  const team = await createTeam(stage, admin.actor, {
    superappId,
    name: 'Sample Studio',
    ownerEmail: sampleAccount('owner').email,
  });
  const owner = await accept(stage, team.invitation?.link, 'owner');

  async function invite(inviter: CastMember, placeId: string, role: Role) {
    const { email } = sampleAccount(role);
    const { link } = await inviteMember(stage, inviter.actor, { placeId, email, role });
    return accept(stage, link, role);
  }

  const [reviewer, finance, viewer, developer, analyst] = await Promise.all([
    invite(admin, superappId, 'reviewer'),
    invite(admin, superappId, 'finance'),
    invite(admin, superappId, 'viewer'),
    invite(owner, team.id, 'developer'),
    invite(owner, team.id, 'analyst'),
  ]);

  const cast = { admin, reviewer, finance, viewer, owner, developer, analyst };
  return { superappId, teamId: team.id, cast };
}

export type Company = Awaited<ReturnType<typeof seedPeople>>;

export async function seedApplicant(stage: Stage, { superappId, cast: { admin } }: Company) {
  await updateSuperapp(stage, admin.actor, { superappId, acceptsApplications: true });
  const { applicationLink } = await getSuperapp(stage, admin.actor, { superappId });

  await applyAsTeam(stage, visitor, {
    ...sampleAccount('applicant'),
    code: tokenIn(applicationLink),
    teamName: 'Sample Transit Company',
    note: 'Sample application: we would like to publish bus times and tickets.',
  });
}
