import { and, eq } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Actor, PersonActor } from '@/server/tenancy/access/actor';
import { requireRecentSignIn } from '@/server/tenancy/access/ask-again';
import { transact, type Write } from '@/server/tenancy/access/transact';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { findOpenInvitations, spendInvitation } from '@/server/tenancy/members/accept-invitation';
import { addMember } from '@/server/tenancy/members/add-member';
import { invitations, memberships } from '@/server/tenancy/members/tables';
import { admitThroughCompany } from './admit-through-company';
import { type CompanyClaims, linkIn, verifiedEmailOf } from './company-claims';
import { actingAs, actorFor } from './create-person';
import { markEmailProven } from './email-proof';
import { readPerson } from './read-person';
import { openSession, signOut } from './sessions';
import type { Person } from './tables';
import { companyIdentities } from './tables';

/** The time of a sign-in that the provider did not date. It is never recent. */
export const unknownTime = new Date(0);

async function connect(write: Write, person: PersonActor, issuer: string, subject: string) {
  const { personId, name } = person;

  await write.tx
    .insert(companyIdentities)
    .values({ issuer, subject, personId, createdAt: write.now });
  await actingAs(write, person).audit({
    action: 'sign_in.connect_company',
    tenancy: null,
    target: { id: personId, name },
    after: { issuer },
  });
}

async function identify(write: Write, issuer: string, claims: CompanyClaims): Promise<string> {
  const { platform, tx, actor } = write;
  const [known] = await tx
    .select()
    .from(companyIdentities)
    .where(
      and(eq(companyIdentities.issuer, issuer), eq(companyIdentities.subject, claims.subject)),
    );
  if (known) return known.personId;

  if (actor.type === 'person') {
    if (actor.lacksTwoFactor) throw new Refusal('forbidden.two_factor_required');
    requireRecentSignIn(platform, actor);
    await makerOf(write);
  }
  const person = actor.type === 'person' ? actor : await admitThroughCompany(write, claims);

  await connect(write, person, issuer, claims.subject);
  return person.personId;
}

/**
 * Someone who has no role yet and did not come by a link would land on an empty console, so their
 * invitations are accepted for them. On a link's page they accept by themselves.
 */
async function welcome(write: Write, person: Person, claims: CompanyClaims): Promise<void> {
  const { tx, now } = write;
  if (verifiedEmailOf(claims) !== person.email) return;

  const invitee = actorFor(person, write.actor.address);
  const asInvitee = actingAs(write, invitee);
  await markEmailProven(asInvitee, person.id);

  const hasRole = (await tx.$count(memberships, eq(memberships.personId, person.id))) > 0;
  if (hasRole || linkIn(claims, paths.invitation)) return;

  for (const invitation of await findOpenInvitations(
    tx,
    eq(invitations.email, person.email),
    now,
  )) {
    await spendInvitation(write, invitation);
    await addMember(asInvitee, invitation, invitee, invitation.role);
  }
}

/** `actor` is whoever the browser was signed in as before. Their session gives way to the new one. */
export async function signInThroughCompany(
  platform: Platform,
  actor: Actor,
  claims: CompanyClaims,
  userAgent: string,
) {
  const { oidc } = platform.settings;
  if (!oidc) throw new Refusal('conflict.no_provider');

  const person = await transact(platform, actor, async (write) => {
    const identified = await readPerson(write.tx, await identify(write, oidc.issuer, claims));
    if (identified.disabledAt) throw new Refusal('forbidden.account_disabled');

    await welcome(write, identified, claims);
    return identified;
  });

  // A provider that lets someone through on an old session of its own has not asked them anything.
  const now = platform.clock.now().getTime();
  const confirmedAt =
    typeof claims.authTime === 'number'
      ? new Date(Math.min(claims.authTime * 1000, now))
      : unknownTime;

  const opened = await openSession(platform, person, {
    address: actor.address ?? 'unknown',
    userAgent: userAgent.slice(0, 300),
    method: 'company',
    confirmedAt,
  });

  if (actor.type === 'person' && actor.sessionId) await signOut(platform, actor.sessionId);
  return opened;
}
