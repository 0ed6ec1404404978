import { and, eq, gt, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { newSecret, sha256 } from '@/server/core/vault/secrets';
import { personIdOf } from '@/server/tenancy/access/actor';
import { anyone, lookUpPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { linkTokenField } from '@/server/tenancy/accounts/account-links';
import {
  actingAs,
  actorFor,
  newAccountInput,
  prepareAccount,
} from '@/server/tenancy/accounts/create-person';
import { markEmailProven, needsEmailProof } from '@/server/tenancy/accounts/email-proof';
import { readPerson } from '@/server/tenancy/accounts/read-person';
import { mustUseCompany, refuseUselessPassword } from '@/server/tenancy/accounts/sign-in-policy';
import { people } from '@/server/tenancy/accounts/tables';
import { queueMail } from '@/server/tenancy/mail/queue-mail';
import { addMember } from './add-member';
import { invitationStore } from './invitation-credentials';
import { invitations } from './tables';

type Invitation = typeof invitations.$inferSelect;

export function findOpenInvitations(db: Queryable, where: SQL, now: Date) {
  return db
    .select()
    .from(invitations)
    .where(and(where, gt(invitations.expiresAt, now), invitationStore.makerHasRight));
}

export const hasToken = (token: string) => eq(invitations.tokenHash, sha256(token));

async function readInvitation({ db, clock }: Platform, token: string) {
  const [invitation] = await findOpenInvitations(db, hasToken(token), clock.now());
  if (!invitation) throw new Refusal('gone.invitation_spent');

  const [account = null] = await db.select().from(people).where(eq(people.email, invitation.email));
  return { invitation, account };
}

export async function spendInvitation({ tx }: Write, { tokenHash }: Invitation): Promise<void> {
  const spent = await tx
    .delete(invitations)
    .where(eq(invitations.tokenHash, tokenHash))
    .returning();
  if (spent.length === 0) throw new Refusal('gone.invitation_spent');
}

function placeOf(db: Queryable, { teamId, superappId }: Invitation) {
  return lookUpPlace(db, { placeId: teamId ?? superappId }).then(({ place }) => place);
}

/** For an invitation from before mail was set up. Its link is replaced by one that only the mailbox gets. */
async function mailAgain(write: Write, invitation: Invitation): Promise<void> {
  const { secret, hash } = newSecret();
  await spendInvitation(write, invitation);
  await write.tx.insert(invitations).values({ ...invitation, tokenHash: hash, linkShown: false });

  await queueMail(write, invitation.email, {
    kind: 'invitation',
    by: (await readPerson(write.tx, invitation.invitedBy)).name,
    place: (await placeOf(write.tx, invitation)).name,
    role: invitation.role,
    link: write.platform.settings.publicUrl + paths.invitation(secret),
    expiresAt: invitation.expiresAt.toISOString(),
  });
}

export const describeInvitation = operation({
  input: z.object({ token: linkTokenField }),
  access: anyone,
  async run({ platform, db, actor, input }) {
    const { invitation, account } = await readInvitation(platform, input.token);
    const place = await placeOf(db, invitation);

    return {
      email: invitation.email,
      role: invitation.role,
      placeName: place.name,
      company: platform.settings.oidc?.name ?? null,
      companyOnly: await mustUseCompany(platform, account),
      hasAccount: account !== null,
      signedInAsInvitee: account !== null && account.id === personIdOf(actor),
    };
  },
});

export const acceptInvitation = operation({
  input: z.object({
    token: linkTokenField,
    name: z.string().optional(),
    password: z.string().optional(),
  }),
  access: anyone,
  async run({ platform, actor, input, transact }) {
    const { invitation, account } = await readInvitation(platform, input.token);
    const { email, teamId, superappId } = invitation;

    // The inviter saw the link, so it must never open an account that exists already.
    if (account && account.id !== personIdOf(actor)) {
      throw new Refusal('forbidden.sign_in_as_invitee', { email });
    }

    if (!account) await refuseUselessPassword(platform, null);

    if (invitation.linkShown && needsEmailProof(platform, account)) {
      await transact((write) => mailAgain(write, invitation));
      throw new Refusal('forbidden.invitation_mailed_again', { email });
    }

    const identify = account
      ? async () => actorFor(account, actor.address)
      : await prepareAccount(actor, parseInput(newAccountInput, { ...input, email }));

    await transact(async (write) => {
      await spendInvitation(write, invitation);
      const invitee = await identify(write);
      const asInvitee = actingAs(write, invitee);

      if (!invitation.linkShown) await markEmailProven(asInvitee, invitee.personId);
      await addMember(asInvitee, invitation, invitee, invitation.role);
    });
    return { email, path: teamId ? paths.team(teamId) : paths.superapp(superappId) };
  },
});
