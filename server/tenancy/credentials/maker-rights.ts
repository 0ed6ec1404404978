import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { type Permission, rolesWith } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { memberships } from '@/server/tenancy/members/tables';
import { programs } from '@/server/tenancy/programs/tables';

export function isEnabled(personId: SQLWrapper, also: SQL = sql`true`): SQL {
  return sql`exists (select from ${people} maker
    where maker.id = ${personId} and maker.disabled_at is null and ${also})`;
}

export function isPlatformAdmin(personId: SQLWrapper): SQL {
  return isEnabled(personId, sql`maker.platform_admin`);
}

export function holds(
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
