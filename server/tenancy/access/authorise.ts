import { and, eq, isNull, or } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { memberships } from '@/server/tenancy/members/tables';
import type { Actor, PersonActor, TokenActor } from './actor';
import { can, type Permission, type Role, rolesWith, scopeFor } from './roles';
import { sharedLookup } from './shared-lookups';

/** Whose something is. */
export interface Tenancy {
  superappId: string;
  teamId?: string | null;
  appid?: string | null;
}

export function authenticated(actor: Actor): PersonActor | TokenActor {
  if (actor.type === 'person' || actor.type === 'token') return actor;
  throw new Refusal('unauthenticated.sign_in_required');
}

async function rolesIn(db: Queryable, actor: PersonActor | TokenActor, tenancy: Tenancy) {
  if (actor.type === 'token' && actor.token.appid) {
    return actor.token.appid === tenancy.appid ? ['developer' as const] : [];
  }

  const rows = await db
    .select({ role: memberships.role })
    .from(memberships)
    .where(
      and(
        eq(memberships.personId, actor.personId),
        eq(memberships.superappId, tenancy.superappId),
        or(
          isNull(memberships.teamId),
          tenancy.teamId ? eq(memberships.teamId, tenancy.teamId) : undefined,
        ),
      ),
    );
  return rows.map((row) => row.role);
}

/** Refuses unless the actor holds the permission there, and returns the roles that they hold. */
export async function authorise(
  db: Queryable,
  actor: Actor,
  tenancy: Tenancy,
  permission: Permission,
): Promise<Role[]> {
  const { superappId, teamId, appid } = tenancy;
  const held = await sharedLookup(actor, rolesIn, [superappId, teamId, appid], () =>
    rolesIn(db, authenticated(actor), tenancy),
  );
  if (held.length === 0) throw new Refusal('missing.not_found');

  if (!can(held, permission)) {
    throw new Refusal('forbidden.role_too_weak', { roles: rolesWith(permission).join(', ') });
  }

  const scope = scopeFor(permission);
  // Every token may read, or it could not follow the work that it started.
  if (actor.type === 'token' && scope !== 'read' && !actor.token.scopes.includes(scope)) {
    throw new Refusal('forbidden.scope_missing', { scope });
  }
  return held;
}
