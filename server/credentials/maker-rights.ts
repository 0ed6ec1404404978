import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { type Permission, rolesWith } from '@/server/access/roles';
import { accountLinks, people } from '@/server/accounts/tables';
import { previewGrants } from '@/server/distribution/tables';
import { invitations, memberships } from '@/server/members/tables';
import { programs } from '@/server/programs/tables';
import { apiTokens } from '@/server/tokens/tables';
import { versions } from '@/server/versions/tables';
import { webhooks } from '@/server/webhooks/tables';
import type { CredentialKind } from './vocabulary';

function isEnabled(personId: SQLWrapper, also: SQL = sql`true`): SQL {
  return sql`exists (select from ${people} maker
    where maker.id = ${personId} and maker.disabled_at is null and ${also})`;
}

function isPlatformAdmin(personId: SQLWrapper): SQL {
  return isEnabled(personId, sql`maker.platform_admin`);
}

function holds(
  personId: SQLWrapper,
  permission: Permission,
  place: { superappId: SQLWrapper; teamId: SQLWrapper },
): SQL {
  return isEnabled(
    personId,
    sql`exists (select from ${memberships} held
      where held.person_id = maker.id and held.role in ${rolesWith(permission)}
        and held.superapp_id = ${place.superappId}
        and (held.team_id is null or held.team_id = ${place.teamId}))`,
  );
}

export function holdsOnProgram(
  personId: SQLWrapper,
  permission: Permission,
  appid: SQLWrapper,
): SQL {
  const place = { superappId: sql`program.superapp_id`, teamId: sql`program.team_id` };

  return sql`exists (select from ${programs} program
    where program.appid = ${appid} and ${holds(personId, permission, place)})`;
}

/**
 * The one rule: a credential works only while its maker could make it again. Each condition is on a
 * row of the kind's table. It is checked at every use, and by `endLapsedCredentials`.
 */
export const makerHasRight = {
  personal_token: isEnabled(apiTokens.createdBy),
  program_token: holdsOnProgram(apiTokens.createdBy, 'program.keys', apiTokens.appid),
  preview: holdsOnProgram(
    previewGrants.createdBy,
    'version.preview',
    sql`(select previewed.appid from ${versions} previewed where previewed.id = ${previewGrants.versionId})`,
  ),
  invitation: sql`(${holds(invitations.invitedBy, 'members.manage', invitations)}
    or ${invitations.role} = 'admin' and ${isPlatformAdmin(invitations.invitedBy)})`,
  reset_link: sql`(${accountLinks.issuedBy} is null or ${isPlatformAdmin(accountLinks.issuedBy)})`,
  webhook: sql`(${webhooks.vouchedBy} is null or ${holds(webhooks.vouchedBy, 'settings.manage', webhooks)})`,
} satisfies Record<CredentialKind, SQL>;
