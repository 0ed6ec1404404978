import { and, eq, TransactionRollbackError } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import type { Platform } from '@/server/core/platform';
import { can, type Role } from '@/server/tenancy/access/roles';
import { findLapsedCredentials, hasExpired } from '@/server/tenancy/credentials/end-credentials';
import { findHolders } from '@/server/tenancy/members/find-holders';
import {
  applyRole,
  type Membership,
  membershipsOf,
  rolesIn,
} from '@/server/tenancy/members/memberships';
import { memberships } from '@/server/tenancy/members/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { findSharedSecrets } from './shared-secrets';

/** The teams of a superapp in which someone who is removed from it stays. */
export const keepTeamsField = z.array(idField).max(1000).default([]);

/** What the member knows or has set up, and may no longer manage now that their roles have changed. */
export async function findSecretsLeftBehind(db: Queryable, member: Membership, now: Date) {
  const held = await membershipsOf(db, member.personId, member.superappId);
  const secrets = await findSharedSecrets(db, member.personId, member, now);
  return secrets.filter(({ teamId, permission }) => !can(rolesIn(held, teamId), permission));
}

/** Runs `work` in a transaction that is then undone. */
async function rehearse<Result>(db: Queryable, work: (tx: Queryable) => Promise<Result>) {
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

/** What would follow if a member were given `role`, or with null were removed. Nothing is changed. */
export async function findMembershipEffects(
  platform: Platform,
  db: Queryable,
  member: Membership,
  { role, keepTeams }: { role: Role | null; keepTeams?: string[] },
) {
  const now = platform.clock.now();
  const teamRoles = await findTeamRoles(db, member);

  const { lapsed, secrets, rolesLeft } = await rehearse(db, async (tx) => {
    await applyRole(tx, member, role, keepTeams);
    return {
      lapsed: await findLapsedCredentials({ platform, tx }, member.personId),
      secrets: await findSecretsLeftBehind(tx, member, now),
      rolesLeft: await membershipsOf(tx, member.personId, member.superappId),
    };
  });

  const stopping = lapsed.filter(
    (one) =>
      one.superappId === member.superappId &&
      (!member.teamId || one.teamId === member.teamId) &&
      !hasExpired(one, now),
  );

  // Each start of the simulator makes a preview link, which must not hold up its maker's removal.
  const lasting = stopping.filter(({ kind }) => kind !== 'preview');
  const teamsLeft = role ? [] : teamRoles;
  const effects = [
    ...[...lasting, ...secrets].map(({ id }) => id),
    ...teamsLeft.map((one) => `${one.teamId} ${one.role} ${one.isOnlyOwner}`),
  ].sort();

  return { teamRoles, stopping, secrets, rolesLeft, effects };
}
