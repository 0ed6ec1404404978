import { and, desc, eq, exists } from 'drizzle-orm';
import { z } from 'zod';
import { after, DAY } from '@/server/core/clock';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { emailField, idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { newSecret } from '@/server/core/vault/secrets';
import { authenticated } from '@/server/tenancy/access/authorise';
import {
  guardOf,
  inPlace,
  lookUpPlace,
  type Place,
  platformAdmin,
} from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { type Role, roles } from '@/server/tenancy/access/roles';
import type { Write } from '@/server/tenancy/access/transact';
import { ofPlace } from '@/server/tenancy/access/within-place';
import { people } from '@/server/tenancy/accounts/tables';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { queueMail } from '@/server/tenancy/mail/queue-mail';
import { mails } from '@/server/tenancy/mail/tables';
import { checkRoleFits } from './add-member';
import { invitations, memberships } from './tables';

/** Inviting the same address again replaces the earlier link. */
export async function insertInvitation(
  write: Write,
  place: Place,
  { email, role }: { email: string; role: Role },
) {
  const { platform, tx, actor, now, audit } = write;
  checkRoleFits(place, role);

  const [member] = await tx
    .select({ id: memberships.id })
    .from(memberships)
    .innerJoin(people, eq(people.id, memberships.personId))
    .where(and(ofPlace(memberships, place), eq(people.email, email)));
  if (member) throw new Refusal('conflict.already_member', { email }, { field: 'email' });

  const { secret, hash } = newSecret();
  // A link that only the mailbox gets proves the address.
  const linkShown = !platform.settings.mail;
  const fresh = {
    id: newId('inv'),
    role,
    tokenHash: hash,
    linkShown,
    invitedBy: await makerOf(write),
    createdAt: now,
    expiresAt: after(now, 7 * DAY),
  };
  await tx
    .insert(invitations)
    .values({ ...fresh, superappId: place.superappId, teamId: place.teamId, email })
    .onConflictDoUpdate({
      target: [invitations.superappId, invitations.teamId, invitations.email],
      set: fresh,
    });

  await audit({
    action: 'invitation.create',
    tenancy: place,
    target: { id: fresh.id, name: email },
    after: { role },
  });

  const link = platform.settings.publicUrl + paths.invitation(secret);
  const mailed = await queueMail(write, email, {
    kind: 'invitation',
    by: authenticated(actor).name,
    place: place.name,
    role,
    link,
    expiresAt: fresh.expiresAt.toISOString(),
  });
  return { id: fresh.id, email, link: linkShown ? link : null, expiresAt: fresh.expiresAt, mailed };
}

export const inviteMember = operation({
  input: z.object({ placeId: idField, email: emailField, role: z.enum(roles) }),
  access: inPlace('members.manage'),
  run: ({ input, place, transact }) => transact((write) => insertInvitation(write, place, input)),
});

/** How a superapp whose admins are gone gets a new one. Its own audit log records it. */
export const inviteSuperappAdmin = operation({
  input: z.object({ superappId: idField, email: emailField }),
  access: platformAdmin,
  asksAgain: true,
  async run({ db, input: { superappId, email }, transact }) {
    const { place } = await lookUpPlace(db, { placeId: superappId });
    return transact((write) => insertInvitation(write, place, { email, role: 'admin' }));
  },
});

export const listInvitations = operation({
  input: z.object({ placeId: idField }),
  access: inPlace('members.manage'),
  run({ db, place }) {
    const { id, email, role, createdAt, expiresAt } = invitations;

    // The mail was queued at the same instant as the invitation.
    const failed = db
      .select()
      .from(mails)
      .where(
        and(eq(mails.createdAt, createdAt), eq(mails.recipient, email), eq(mails.status, 'failed')),
      );
    const mailFailed = exists(failed).mapWith(Boolean);

    return db
      .select({ id, email, role, createdAt, expiresAt, invitedBy: people.name, mailFailed })
      .from(invitations)
      .innerJoin(people, eq(people.id, invitations.invitedBy))
      .where(ofPlace(invitations, place))
      .orderBy(desc(id))
      .limit(200);
  },
});

const onInvitation = guardOf(async (db, input: { invitationId: string }) => {
  const [row] = await db.select().from(invitations).where(eq(invitations.id, input.invitationId));
  return { tenancy: found(row) };
});

export const revokeInvitation = operation({
  input: z.object({ invitationId: idField }),
  access: onInvitation('members.manage'),
  run: ({ input, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(invitations.id, input.invitationId);
      const { id, email, role } = found(
        (await tx.delete(invitations).where(isThis).returning())[0],
      );

      const target = { id, name: email };
      await audit({ action: 'invitation.revoke', tenancy, target, before: { role } });
    }),
});
