import { and, eq, gt } from 'drizzle-orm';
import type { Actor, PersonActor } from '@/server/access/actor';
import { requireRecentSignIn } from '@/server/access/ask-again';
import { actingAs, createPerson, nameFromEmail } from '@/server/accounts/create-person';
import { readPerson } from '@/server/accounts/read-person';
import { openSession, signOut } from '@/server/accounts/sessions';
import { people } from '@/server/accounts/tables';
import { transact, type Write } from '@/server/db/transact';
import { invitations } from '@/server/members/tables';
import type { Platform } from '@/server/platform';
import { emailField, nameField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { companyIdentities } from './tables';

/** What the provider has vouched for. next-auth has verified its answer. */
export interface CompanyClaims {
  subject: string;
  email: unknown;
  emailVerified: unknown;
  name: unknown;
  /** When the person last proved who they are to the provider, in seconds. */
  authTime: unknown;
}

/**
 * Atrium does not verify e-mail addresses, so anyone may have made an account with this one. An
 * existing account is therefore connected only by someone who is signed in to it.
 */
async function admitNewcomer(write: Write, claims: CompanyClaims): Promise<PersonActor> {
  const { data: email } = emailField.safeParse(claims.email);
  if (!email || claims.emailVerified === false || claims.emailVerified === 'false') {
    throw new Refusal('forbidden.company_no_email');
  }

  if ((await write.tx.$count(people, eq(people.email, email))) > 0) {
    throw new Refusal('forbidden.company_not_connected');
  }

  const isInvited = and(eq(invitations.email, email), gt(invitations.expiresAt, write.now));
  if ((await write.tx.$count(invitations, isInvited)) === 0)
    throw new Refusal('forbidden.company_not_invited');

  const name = nameField.safeParse(claims.name).data ?? nameFromEmail(email);
  return createPerson(write, { name, email, passwordHash: '' });
}

function identify(platform: Platform, actor: Actor, issuer: string, claims: CompanyClaims) {
  return transact(platform, actor, async (write) => {
    const { subject } = claims;
    const [known] = await write.tx
      .select()
      .from(companyIdentities)
      .where(and(eq(companyIdentities.issuer, issuer), eq(companyIdentities.subject, subject)));
    if (known) return known.personId;

    if (actor.type === 'person') {
      if (actor.lacksTwoFactor) throw new Refusal('forbidden.two_factor_required');
      requireRecentSignIn(platform, actor);
    }
    const person = actor.type === 'person' ? actor : await admitNewcomer(write, claims);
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
    return personId;
  });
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

  const person = await readPerson(
    platform.db,
    await identify(platform, actor, oidc.issuer, claims),
  );
  if (person.disabledAt) throw new Refusal('forbidden.account_disabled');

  // A provider that lets someone through on an old session of its own has not asked them anything.
  const now = platform.clock.now().getTime();
  const provenAt =
    typeof claims.authTime === 'number' ? Math.min(claims.authTime * 1000, now) : now;

  const opened = await openSession(platform, person, {
    address: actor.address ?? 'unknown',
    userAgent: userAgent.slice(0, 300),
    method: 'company',
    confirmedAt: new Date(provenAt),
  });

  if (actor.type === 'person' && actor.sessionId) await signOut(platform, actor.sessionId);
  return opened;
}
