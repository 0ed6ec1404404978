import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { emailField, nameField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import type { PersonActor } from '@/server/tenancy/access/actor';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { insertSuperappKey } from '@/server/tenancy/keys/insert-superapp-key';
import { addMember } from '@/server/tenancy/members/add-member';
import { insertInvitation } from '@/server/tenancy/members/invite-member';
import { defaultSizeLimits } from '@/toolchain/report';
import { superapps } from './tables';

/** Region names only: an offset such as `+08:00` does not follow changes of the clocks. */
function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return timeZone === 'UTC' || timeZone.includes('/');
  } catch {
    return false;
  }
}

export const timeZoneField = pastedField.refine(isTimeZone, because('bad_time_zone'));

export async function insertSuperapp(
  write: Write,
  values: { name: string; timeZone: string },
  admin: PersonActor | null,
) {
  const id = newId('sup');
  await write.tx
    .insert(superapps)
    .values({ ...values, id, sizeLimits: defaultSizeLimits, createdAt: write.now });
  await insertSuperappKey(write, id, 'bundle');

  await write.audit({
    action: 'superapp.create',
    tenancy: { superappId: id },
    target: { id, name: values.name },
    after: values,
  });

  const place = { superappId: id, teamId: null, name: values.name };
  if (admin) await addMember(write, place, admin, 'admin');
  return { id, place };
}

/** Its first admin is invited, or else is the person who creates it. */
export const createSuperapp = operation({
  input: z.object({ name: nameField, timeZone: timeZoneField, adminEmail: emailField.optional() }),
  access: platformAdmin,
  run: ({ input: { adminEmail, ...values }, person, transact }) =>
    transact(async (write) => {
      const { id, place } = await insertSuperapp(write, values, adminEmail ? null : person);
      const invitation = adminEmail
        ? await insertInvitation(write, place, { email: adminEmail, role: 'admin' })
        : null;
      return { id, invitation };
    }),
});
