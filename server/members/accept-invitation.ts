import { and, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { personIdOf } from '@/server/access/actor';
import { anyone, lookUpPlace } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { linkTokenField } from '@/server/accounts/account-links';
import {
  actingAs,
  actorFor,
  newAccountInput,
  prepareAccount,
} from '@/server/accounts/create-person';
import { people } from '@/server/accounts/tables';
import { paths } from '@/server/console-paths';
import type { Write } from '@/server/db/transact';
import type { Platform } from '@/server/platform';
import { parseInput } from '@/server/refusals/parse-input';
import { Refusal } from '@/server/refusals/refusal';
import { sha256 } from '@/server/vault/secrets';
import { addMember } from './add-member';
import { invitations } from './tables';

async function readInvitation({ db, clock }: Platform, token: string) {
  const [row] = await db
    .select({ invitation: invitations, account: people })
    .from(invitations)
    .leftJoin(people, eq(people.email, invitations.email))
    .where(and(eq(invitations.tokenHash, sha256(token)), gt(invitations.expiresAt, clock.now())));
  if (!row) throw new Refusal('gone.invitation_spent');
  return row;
}

async function spendInvitation({ tx }: Write, id: string): Promise<void> {
  const spent = await tx.delete(invitations).where(eq(invitations.id, id)).returning();
  if (spent.length === 0) throw new Refusal('gone.invitation_spent');
}

export const describeInvitation = operation({
  input: z.object({ token: linkTokenField }),
  access: anyone,
  async run({ platform, db, actor, input }) {
    const { invitation, account } = await readInvitation(platform, input.token);
    const { place } = await lookUpPlace(db, {
      placeId: invitation.teamId ?? invitation.superappId,
    });

    return {
      email: invitation.email,
      role: invitation.role,
      placeName: place.name,
      company: platform.settings.oidc?.name ?? null,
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

    const identify = account
      ? async () => actorFor(account, actor.address)
      : await prepareAccount(parseInput(newAccountInput, { ...input, email }));

    await transact(async (write) => {
      await spendInvitation(write, invitation.id);
      const invitee = await identify(write);
      await addMember(actingAs(write, invitee), invitation, invitee, invitation.role);
    });
    return { email, path: teamId ? paths.team(teamId) : paths.superapp(superappId) };
  },
});
