import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { emailField, idField, nameField } from '@/server/core/errors/fields';
import { authenticated } from '@/server/tenancy/access/authorise';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { addMember } from '@/server/tenancy/members/add-member';
import { insertInvitation } from '@/server/tenancy/members/invite-member';
import { type Team, teams } from './tables';

export async function insertTeam(
  { tx, now, audit }: Write,
  { superappId, name, status }: Pick<Team, 'superappId' | 'name' | 'status'>,
) {
  const id = newId('team');
  await tx.insert(teams).values({ id, superappId, name, status, createdAt: now });

  const place = { superappId, teamId: id, name };
  await audit({
    action: 'team.create',
    tenancy: place,
    target: { id, name },
    after: { name, status },
  });
  return place;
}

/** A team that an admin makes is admitted at once. Its owner is invited, or else is that admin. */
export const createTeam = operation({
  input: z.object({ superappId: idField, name: nameField, ownerEmail: emailField.optional() }),
  access: inSuperapp('team.create'),
  run: ({ actor, input: { ownerEmail, ...values }, transact }) =>
    transact(async (write) => {
      const place = await insertTeam(write, { ...values, status: 'admitted' });
      if (!ownerEmail) await addMember(write, place, authenticated(actor), 'owner');

      const invitation = ownerEmail
        ? await insertInvitation(write, place, { email: ownerEmail, role: 'owner' })
        : null;
      return { id: place.teamId, invitation };
    }),
});
