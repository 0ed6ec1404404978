import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { guardOf } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { can, type Role, roles } from '@/server/access/roles';
import { withinPlace } from '@/server/access/within-place';
import { people } from '@/server/accounts/tables';
import { endLapsedCredentials } from '@/server/credentials/end-credentials';
import { makerOf } from '@/server/credentials/maker-of';
import { findSharedSecrets } from '@/server/credentials/shared-secrets';
import type { Queryable } from '@/server/db/connect';
import type { Write } from '@/server/db/transact';
import { notify } from '@/server/notifications/notify';
import { checkExpected, expectedField } from '@/server/refusals/expected';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { lockSuperapp } from '@/server/superapps/superapp-row';
import { webhooks } from '@/server/webhooks/tables';
import { checkRoleFits } from './add-member';
import { findHolders } from './find-holders';
import { memberships } from './tables';

export type Membership = typeof memberships.$inferSelect;

export const onMember = guardOf(async (db, input: { memberId: string }) => {
  const [row] = await db
    .select({ tenancy: memberships, person: { id: people.id, name: people.name } })
    .from(memberships)
    .innerJoin(people, eq(people.id, memberships.personId))
    .where(eq(memberships.id, input.memberId));
  return found(row);
});

/** The teams of a superapp in which someone who is removed from it stays. */
export const keepTeamsField = z.array(idField).max(1000).default([]);

/** Webhooks of the member's that go on running, each with the address that was shown for it. */
const keepWebhooksField = z
  .array(z.object({ id: idField, url: z.string().max(2000) }))
  .max(1000)
  .default([]);

export function membershipsOf(db: Queryable, personId: string, superappId: string) {
  return db
    .select()
    .from(memberships)
    .where(and(eq(memberships.personId, personId), eq(memberships.superappId, superappId)));
}

/** Which of a person's roles in a superapp hold in one of its teams, or with none in itself. */
export function rolesIn(held: Membership[], teamId: string | null | undefined): Role[] {
  return held.filter((one) => !one.teamId || one.teamId === teamId).map(({ role }) => role);
}

/**
 * Gives a member another role, or with null removes them: from a superapp, with their roles in its
 * teams. Returns the memberships that changed as they were, this one first.
 */
export async function applyRole(
  tx: Queryable,
  { id, personId, superappId }: Membership,
  role: Role | null,
  keepTeams: string[] = [],
): Promise<Membership[]> {
  const held = await membershipsOf(tx, personId, superappId);
  const member = found(held.find((one) => one.id === id));

  if (role) {
    checkRoleFits(member, role);
    await tx.update(memberships).set({ role }).where(eq(memberships.id, id));
    return [member];
  }

  const goesToo = ({ teamId }: Membership) =>
    !member.teamId && teamId && !keepTeams.includes(teamId);
  const removed = [member, ...held.filter(goesToo)];
  await tx.delete(memberships).where(
    inArray(
      memberships.id,
      removed.map((one) => one.id),
    ),
  );
  return removed;
}

/** What the member knows or has set up, and may no longer manage now that their roles have changed. */
export async function findSecretsLeftBehind(db: Queryable, member: Membership, now: Date) {
  const held = await membershipsOf(db, member.personId, member.superappId);
  const secrets = await findSharedSecrets(db, member.personId, member, now);
  return secrets.filter(({ teamId, permission }) => !can(rolesIn(held, teamId), permission));
}

async function takeOverWebhooks(
  write: Write,
  member: Membership,
  kept: z.output<typeof keepWebhooksField>,
) {
  for (const { id, url } of kept) {
    const [webhook] = await write.tx
      .update(webhooks)
      .set({ vouchedBy: await makerOf(write) })
      .where(and(eq(webhooks.id, id), eq(webhooks.url, url), withinPlace(webhooks, member)))
      .returning();
    if (!webhook) throw new Refusal('conflict.webhook_changed');

    const after = { host: new URL(url).host };
    await write.audit({ action: 'webhook.take_over', tenancy: webhook, target: webhook, after });
  }
}

async function askToReplaceSecrets(
  write: Write,
  member: Membership,
  person: string,
  known: string[],
) {
  for (const secret of await findSecretsLeftBehind(write.tx, member, write.now)) {
    if (known.includes(secret.id)) continue;

    const { id, kind, name, path, superappId, teamId = null, permission } = secret;
    await notify(write, await findHolders(write.tx, { superappId, teamId }, permission), {
      type: 'secrets_to_replace',
      params: { person, kind, name },
      path,
      subjectId: id,
    });
  }
}

interface Change {
  role: Role | null;
  expected?: object;
  keepTeams?: string[];
  keepWebhooks: z.output<typeof keepWebhooksField>;
}

async function changeMembership(
  write: Write,
  member: Membership,
  person: { id: string; name: string },
  { role, expected, keepTeams, keepWebhooks }: Change,
): Promise<void> {
  const { tx, now } = write;

  // Two admins who remove each other at once must not both count on the other.
  await lockSuperapp(write, member.superappId);
  await endLapsedCredentials(write, person.id);
  const known = (await findSecretsLeftBehind(tx, member, now)).map(({ id }) => id);

  const changed = await applyRole(tx, member, role, keepTeams);
  const previous = found(changed[0]).role;
  checkExpected({ role: previous }, expected, { role });
  if (previous === role) return;

  // A team that loses its only owner along with a superapp's role is left to the admins.
  const managed = can([previous], 'members.manage');
  if (managed && (await findHolders(tx, member, 'members.manage')).length === 0) {
    throw new Refusal(member.teamId ? 'conflict.last_owner' : 'conflict.last_admin');
  }

  await takeOverWebhooks(write, member, keepWebhooks);
  await endLapsedCredentials(write, person.id);
  await askToReplaceSecrets(write, member, person.name, known);

  for (const before of changed) {
    await write.audit({
      action: role ? 'member.change_role' : 'member.remove',
      tenancy: before,
      target: person,
      before: { role: before.role },
      after: role ? { role } : undefined,
    });
  }
}

export const changeRole = operation({
  input: z.object({
    memberId: idField,
    role: z.enum(roles),
    expected: expectedField('role'),
    keepWebhooks: keepWebhooksField,
  }),
  access: onMember('members.manage'),
  run: ({ input, tenancy, person, transact }) =>
    transact((write) => changeMembership(write, tenancy, person, input)),
});

export const removeMember = operation({
  input: z.object({
    memberId: idField,
    keepTeams: keepTeamsField,
    keepWebhooks: keepWebhooksField,
  }),
  access: onMember('members.manage'),
  run: ({ input, tenancy, person, transact }) =>
    transact((write) => changeMembership(write, tenancy, person, { ...input, role: null })),
});
