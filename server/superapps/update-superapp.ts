import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { inSuperapp } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { difference } from '@/server/audit/record-audit';
import { idField, nameField } from '@/server/refusals/fields';
import { because } from '@/server/refusals/parse-input';
import { maxArchiveBytes } from '@/toolchain/report';
import { timeZoneField } from './create-superapp';
import { lockSuperapp } from './superapp-row';
import { superapps } from './tables';

const bytesField = z
  .number()
  .int()
  .refine(
    (bytes) => bytes >= 1024 && bytes <= maxArchiveBytes,
    because('size_out_of_range', { megabytes: maxArchiveBytes / 2 ** 20 }),
  );

const sizeLimitsField = z
  .object({ mainPackage: bytesField, gameMainPackage: bytesField, total: bytesField })
  .refine((limits) => limits.total >= Math.max(limits.mainPackage, limits.gameMainPackage), {
    ...because('total_below_main'),
    path: ['total'],
  });

export const updateSuperapp = operation({
  input: z.object({
    superappId: idField,
    name: nameField.optional(),
    timeZone: timeZoneField.optional(),
    sizeLimits: sizeLimitsField.optional(),
    domainsNeedApproval: z.boolean().optional(),
    acceptsApplications: z.boolean().optional(),
  }),
  access: inSuperapp('settings.manage'),
  run: ({ input: { superappId, ...changes }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, audit, announce } = write;
      const superapp = await lockSuperapp(write, superappId);

      const before = { ...superapp, acceptsApplications: superapp.applicationCode !== null };
      const changed = difference(before, changes);
      if (!changed) return;

      // Closing and opening again makes a new link, which is how a leaked one is replaced.
      const { acceptsApplications = before.acceptsApplications, ...columns } = changes;
      const applicationCode = acceptsApplications
        ? (superapp.applicationCode ?? randomBytes(12).toString('hex'))
        : null;

      await tx
        .update(superapps)
        .set({ ...columns, applicationCode })
        .where(eq(superapps.id, superappId));
      await announce(superappId);
      await audit({ action: 'superapp.update', tenancy, target: superapp, ...changed });
    }),
});
