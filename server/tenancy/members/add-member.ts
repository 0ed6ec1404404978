import { newId } from '@/server/core/db/ids';
import { Refusal } from '@/server/core/errors/refusal';
import type { Place } from '@/server/tenancy/access/guards';
import { type Role, superappRoles, teamRoles } from '@/server/tenancy/access/roles';
import type { Write } from '@/server/tenancy/access/transact';
import { endLapsedCredentials } from '@/server/tenancy/credentials/end-credentials';
import { memberships } from './tables';

export function checkRoleFits(place: Pick<Place, 'teamId'>, role: Role): void {
  const fitting: readonly Role[] = place.teamId ? teamRoles : superappRoles;
  if (fitting.includes(role)) return;

  throw new Refusal('invalid.role_does_not_fit', { roles: fitting.join(', ') }, { field: 'role' });
}

/** Someone who is a member already keeps the role that they have. */
export async function addMember(
  write: Write,
  { superappId, teamId }: Pick<Place, 'superappId' | 'teamId'>,
  { personId, name }: { personId: string; name: string },
  role: Role,
): Promise<void> {
  const { tx, now, audit } = write;
  await endLapsedCredentials(write, personId);

  const [added] = await tx
    .insert(memberships)
    .values({ id: newId('mem'), superappId, teamId, personId, role, createdAt: now })
    .onConflictDoNothing()
    .returning();
  if (!added) return;

  await audit({
    action: 'member.add',
    tenancy: { superappId, teamId },
    target: { id: personId, name },
    after: { role },
  });
}
