import { and, eq, inArray, TransactionRollbackError } from 'drizzle-orm';
import { z } from 'zod';
import { DAY } from '@/server/core/clock';
import type { Database, Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { can, roles } from '@/server/tenancy/access/roles';
import { findLapsedCredentials, hasExpired } from '@/server/tenancy/credentials/end-credentials';
import type { CredentialKind } from '@/server/tenancy/credentials/vocabulary';
import { findHolders } from '@/server/tenancy/members/find-holders';
import {
  applyRole,
  type Membership,
  membershipsOf,
  onMember,
  rolesIn,
} from '@/server/tenancy/members/memberships';
import { memberships } from '@/server/tenancy/members/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { apiTokens } from '@/server/tenancy/tokens/tables';
import { webhooks } from '@/server/workflow/webhooks/tables';
import { findSecretsLeftBehind, keepTeamsField } from './change-membership';

/** Runs `work` in a transaction that is then undone. */
async function rehearse<Result>(db: Database, work: (tx: Queryable) => Promise<Result>) {
  const outcome: { result?: Result } = {};

  await db
    .transaction(async (tx) => {
      outcome.result = await work(tx);
      tx.rollback();
    })
    .catch((error) => {
      if (!(error instanceof TransactionRollbackError)) throw error;
    });
  return outcome.result as Result;
}

/** The roles that a superapp's member also has in its teams. */
async function findTeamRoles(db: Queryable, { personId, superappId, teamId }: Membership) {
  if (teamId) return [];

  const rows = await db
    .select({ teamId: teams.id, name: teams.name, role: memberships.role })
    .from(memberships)
    .innerJoin(teams, eq(teams.id, memberships.teamId))
    .where(and(eq(memberships.personId, personId), eq(memberships.superappId, superappId)))
    .orderBy(teams.name);

  return Promise.all(
    rows.map(async (row) => {
      const owners = await findHolders(db, { superappId, teamId: row.teamId }, 'members.manage');
      return { ...row, isOnlyOwner: row.role === 'owner' && owners.every((id) => id === personId) };
    }),
  );
}

/** What would stop if a member were given `role`, or with null were removed. */
export const previewMembershipChange = operation({
  input: z.object({ memberId: idField, role: z.enum(roles).nullable(), keepTeams: keepTeamsField }),
  access: onMember('members.manage'),
  async run({ platform, db, input, tenancy: member, personId: readerId }) {
    const now = platform.clock.now();

    const { lapsed, secrets, readerRoles } = await rehearse(db, async (tx) => {
      await applyRole(tx, member, input.role, input.keepTeams);
      return {
        lapsed: await findLapsedCredentials({ platform, tx }, member.personId),
        secrets: await findSecretsLeftBehind(tx, member, now),
        readerRoles: await membershipsOf(tx, readerId, member.superappId),
      };
    });

    const stopping = lapsed.filter(
      (one) =>
        one.superappId === member.superappId &&
        (!member.teamId || one.teamId === member.teamId) &&
        !hasExpired(one, now),
    );
    const ofKind = (kind: CredentialKind) => stopping.filter((one) => one.kind === kind);
    const ids = stopping.map(({ id }) => id);
    const tokens = await db.select().from(apiTokens).where(inArray(apiTokens.id, ids));
    const hooks = await db.select().from(webhooks).where(inArray(webhooks.id, ids));

    return {
      teamRoles: await findTeamRoles(db, member),
      tokens: tokens.map(({ id, name, scopes, createdAt, expiresAt, lastUsedAt }) => {
        const {
          appid = '',
          programName = '',
          teamId,
        } = found(stopping.find((one) => one.id === id));
        return {
          id,
          name,
          appid,
          programName,
          scopes,
          lastUsedAt,
          lifetimeDays: expiresAt && Math.round((expiresAt.getTime() - createdAt.getTime()) / DAY),
          canReissue: can(rolesIn(readerRoles, teamId), 'program.keys'),
        };
      }),
      webhooks: hooks.map(({ id, name, url, teamId }) => ({
        id,
        name,
        url,
        canKeep: can(rolesIn(readerRoles, teamId), 'settings.manage'),
      })),
      previews: ofKind('preview').length,
      invitations: ofKind('invitation').map(({ name }) => name),
      secrets: secrets.map(({ id, kind, name, path }) => ({ id, kind, name, path })),
    };
  },
});
