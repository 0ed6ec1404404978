import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField, nameField } from '@/server/core/errors/fields';
import { because, parseInput } from '@/server/core/errors/parse-input';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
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

const sizeLimitsInput = z.object({
  sizeLimits: z
    .object({ mainPackage: bytesField, gameMainPackage: bytesField, total: bytesField })
    .refine((limits) => limits.total >= Math.max(limits.mainPackage, limits.gameMainPackage), {
      ...because('total_below_main'),
      path: ['total'],
    }),
});

export const updateSuperapp = operation({
  input: z.object({
    superappId: idField,
    ...editFields({
      name: nameField,
      timeZone: timeZoneField,
      sizeLimits: z.object(sizeLimitsInput.shape.sizeLimits.shape).partial(),
      domainsNeedApproval: z.boolean(),
      acceptsApplications: z.boolean(),
    }),
  }),
  access: inSuperapp('settings.manage'),
  run: ({ input: { superappId, sizeLimits, ...changes }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, audit, announce } = write;
      const superapp = await lockSuperapp(write, superappId);

      const before = { ...superapp, acceptsApplications: superapp.applicationCode !== null };
      const limits = sizeLimits && { sizeLimits: { ...superapp.sizeLimits, ...sizeLimits } };
      const changed = planEdit(before, { ...changes, ...limits });
      if (!changed) return;
      if (limits) parseInput(sizeLimitsInput, limits);

      // Closing and opening again makes a new link, which is how a leaked one is replaced.
      const { acceptsApplications = before.acceptsApplications, ...columns } = changed.after;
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
