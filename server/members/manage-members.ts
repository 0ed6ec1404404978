import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { guardOf, inPlace } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { can, type Role, roles } from '@/server/access/roles';
import { people } from '@/server/accounts/tables';
import { byName, filterBy, keyset, listFields, matches } from '@/server/db/paging';
import type { Write } from '@/server/db/transact';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { lockSuperapp } from '@/server/superapps/superapp-row';
import { checkRoleFits, ofPlace } from './add-member';
import { findHolders } from './find-holders';
import { invitations, memberships } from './tables';

export const listMembers = operation({
  input: z.object({ placeId: idField, role: z.enum(roles).optional(), ...listFields }),
  access: inPlace('view'),
  async run({ db, input, place }) {
    const { id, personId, role, createdAt } = memberships;
    const { name, email, disabledAt } = people;
    const paging = keyset(byName(name, id), input);

    const rows = await db
      .select({ id, personId, role, createdAt, name, email, disabledAt, pageKey: paging.key })
      .from(memberships)
      .innerJoin(people, eq(people.id, personId))
      .where(
        and(
          ofPlace(memberships, place),
          filterBy(role, input.role),
          matches(input.search, name, email),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

const onMember = guardOf(async (db, input: { memberId: string }) => {
  const [row] = await db
    .select({ tenancy: memberships, person: { id: people.id, name: people.name } })
    .from(memberships)
    .innerJoin(people, eq(people.id, memberships.personId))
    .where(eq(memberships.id, input.memberId));
  return found(row);
});

/** Gives a member another role, or with null removes them. Returns the role that they had. */
async function setRole(
  write: Write,
  { id, superappId }: { id: string; superappId: string },
  role: Role | null,
): Promise<Role> {
  const { tx } = write;

  // Two admins who remove each other at once must not both count on the other.
  await lockSuperapp(write, superappId);

  const isThis = eq(memberships.id, id);
  const member = found((await tx.select().from(memberships).where(isThis))[0]);
  if (role) await tx.update(memberships).set({ role }).where(isThis);
  else await tx.delete(memberships).where(isThis);

  const manages = (held: Role | null) => held !== null && can([held], 'members.manage');
  if (manages(member.role) && !manages(role)) {
    if ((await findHolders(tx, member, 'members.manage')).length === 0) {
      throw new Refusal(member.teamId ? 'conflict.last_owner' : 'conflict.last_admin');
    }

    // They saw those links, and could come back in through one.
    await tx
      .delete(invitations)
      .where(
        and(
          eq(invitations.invitedBy, member.personId),
          eq(invitations.superappId, superappId),
          filterBy(invitations.teamId, member.teamId),
        ),
      );
  }
  return member.role;
}

export const changeRole = operation({
  input: z.object({ memberId: idField, role: z.enum(roles) }),
  access: onMember('members.manage'),
  run: ({ input: { role }, tenancy, person, transact }) =>
    transact(async (write) => {
      checkRoleFits(tenancy, role);
      const previous = await setRole(write, tenancy, role);

      await write.audit({
        action: 'member.change_role',
        tenancy,
        target: person,
        before: { role: previous },
        after: { role },
      });
    }),
});

export const removeMember = operation({
  input: z.object({ memberId: idField }),
  access: onMember('members.manage'),
  run: ({ tenancy, person, transact }) =>
    transact(async (write) => {
      const role = await setRole(write, tenancy, null);
      await write.audit({ action: 'member.remove', tenancy, target: person, before: { role } });
    }),
});
