import { and, eq, inArray } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { guardOf } from '@/server/tenancy/access/guards';
import type { Role } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { checkRoleFits } from './add-member';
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
