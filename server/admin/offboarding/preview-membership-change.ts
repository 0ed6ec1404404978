import { inArray } from 'drizzle-orm';
import { z } from 'zod';
import { DAY } from '@/server/core/clock';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { can, roles } from '@/server/tenancy/access/roles';
import type { CredentialKind } from '@/server/tenancy/credentials/vocabulary';
import { membershipsOf, onMember, rolesIn } from '@/server/tenancy/members/memberships';
import { apiTokens } from '@/server/tenancy/tokens/tables';
import { webhooks } from '@/server/workflow/webhooks/tables';
import { findMembershipEffects, keepTeamsField } from './membership-effects';

/** What would stop if a member were given `role`, or with null were removed. */
export const previewMembershipChange = operation({
  input: z.object({ memberId: idField, role: z.enum(roles).nullable(), keepTeams: keepTeamsField }),
  access: onMember('members.manage'),
  async run({ platform, db, input, tenancy: member, personId: readerId }) {
    const { teamRoles, stopping, secrets, rolesLeft, effects } = await findMembershipEffects(
      platform,
      db,
      member,
      input,
    );
    const readerRoles =
      readerId === member.personId
        ? rolesLeft
        : await membershipsOf(db, readerId, member.superappId);

    const ofKind = (kind: CredentialKind) => stopping.filter((one) => one.kind === kind);
    const ids = stopping.map(({ id }) => id);
    const tokens = await db.select().from(apiTokens).where(inArray(apiTokens.id, ids));
    const hooks = await db.select().from(webhooks).where(inArray(webhooks.id, ids));

    return {
      /** The change may name these as `expected.effects`. */
      effects,
      teamRoles,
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
