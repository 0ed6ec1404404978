import { z } from 'zod';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { can, type Role, roles } from '@/server/tenancy/access/roles';
import type { Write } from '@/server/tenancy/access/transact';
import { endLapsedCredentials } from '@/server/tenancy/credentials/end-credentials';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { applyRole, type Membership, onMember } from '@/server/tenancy/members/memberships';
import { notifyHolders } from '@/server/tenancy/members/notify-holders';
import { lockSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { keepWebhooksField, takeOverWebhooks } from '@/server/workflow/webhooks/take-over-webhooks';
import { findMembershipEffects, findSecretsLeftBehind, keepTeamsField } from './membership-effects';

async function askToReplaceSecrets(
  write: Write,
  member: Membership,
  person: string,
  known: string[],
) {
  for (const secret of await findSecretsLeftBehind(write.tx, member, write.now)) {
    if (known.includes(secret.id)) continue;

    const { id, kind, name, path, superappId, teamId = null, permission } = secret;
    await notifyHolders(write, { superappId, teamId }, permission, {
      type: 'secrets_to_replace',
      params: { person, kind, name },
      path,
      subjectId: id,
    });
  }
}

interface Change {
  role: Role | null;
  expected?: { role?: unknown; effects?: unknown };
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
  const { effects } = await findMembershipEffects(write.platform, tx, member, { role, keepTeams });
  await endLapsedCredentials(write, person.id);
  const known = (await findSecretsLeftBehind(tx, member, now)).map(({ id }) => id);

  const changed = await applyRole(tx, member, role, keepTeams);
  const previous = found(changed[0]).role;
  checkExpected({ role: previous }, { role: expected?.role }, { role });
  if (previous === role) return;

  // A team that loses its only owner along with a superapp's role is left to the admins.
  const managed = can([previous], 'members.manage');
  if (managed && (await findHolders(tx, member, 'members.manage')).length === 0) {
    throw new Refusal(member.teamId ? 'conflict.last_owner' : 'conflict.last_admin');
  }

  checkExpected({ effects }, { effects: expected?.effects });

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
    expected: expectedField('role', 'effects'),
    keepWebhooks: keepWebhooksField,
  }),
  access: onMember('members.manage'),
  run: ({ input, tenancy, person, transact }) =>
    transact((write) => changeMembership(write, tenancy, person, input)),
});

export const removeMember = operation({
  input: z.object({
    memberId: idField,
    expected: expectedField('effects'),
    keepTeams: keepTeamsField,
    keepWebhooks: keepWebhooksField,
  }),
  access: onMember('members.manage'),
  run: ({ input, tenancy, person, transact }) =>
    transact((write) => changeMembership(write, tenancy, person, { ...input, role: null })),
});
