import { eq } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import { nameField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { PersonActor } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { findOpenInvitations, hasToken } from '@/server/tenancy/members/accept-invitation';
import { invitations } from '@/server/tenancy/members/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { findLink } from './account-links';
import { reclaimAccount } from './change-password';
import { type CompanyClaims, claimedEmailOf, linkIn, verifiedEmailOf } from './company-claims';
import { actingAs, actorFor, createPerson, nameFromEmail } from './create-person';
import { hasTwoFactor } from './second-factor';
import { mustUseCompany } from './sign-in-policy';
import { companyIdentities, type Person, people } from './tables';

/** An address that is not known to be verified needs the link itself, as the password form does. */
async function isExpected({ tx, now }: Write, claims: CompanyClaims, email: string) {
  const code = linkIn(claims, paths.application);
  if (code && (await tx.$count(superapps, eq(superapps.applicationCode, code))) > 0) return true;

  const isInvitation = verifiedEmailOf(claims)
    ? eq(invitations.email, email)
    : hasToken(linkIn(claims, paths.invitation) ?? '');
  return (await findOpenInvitations(tx, isInvitation, now)).some((one) => one.email === email);
}

/**
 * An equal address alone does not connect an account: its owner does that while signed in. Where
 * passwords no longer sign anyone in, proof of the address takes the account back, as a reset does.
 */
async function reclaimThroughCompany(write: Write, claims: CompanyClaims, account: Person) {
  const { platform, tx, now } = write;
  if (!(await mustUseCompany(platform, account)))
    throw new Refusal('forbidden.company_not_connected');

  const link = await findLink(tx, 'reset', linkIn(claims, paths.reset) ?? '', now);
  const isUnconnected =
    (await tx.$count(companyIdentities, eq(companyIdentities.personId, account.id))) === 0;
  const isOwner = link?.personId === account.id || (isUnconnected && verifiedEmailOf(claims));
  if (!isOwner) throw new Refusal('forbidden.company_needs_reset');
  if (await hasTwoFactor(tx, account.id)) throw new Refusal('forbidden.company_has_two_factor');

  const owner = actorFor(account, write.actor.address);
  await reclaimAccount(actingAs(write, owner), account, '');
  return owner;
}

/** The account for someone whom the provider knows, and Atrium does not yet. */
export async function admitThroughCompany(
  write: Write,
  claims: CompanyClaims,
): Promise<PersonActor> {
  const email = claimedEmailOf(claims);
  if (!email) throw new Refusal('forbidden.company_no_email');

  const [account] = await write.tx.select().from(people).where(eq(people.email, email));
  if (account) return reclaimThroughCompany(write, claims, account);

  if (!(await isExpected(write, claims, email))) {
    throw new Refusal(
      verifiedEmailOf(claims) ? 'forbidden.company_not_invited' : 'forbidden.company_needs_link',
    );
  }

  const name = nameField.safeParse(claims.name).data ?? nameFromEmail(email);
  return createPerson(write, { name, email, passwordHash: '' });
}
