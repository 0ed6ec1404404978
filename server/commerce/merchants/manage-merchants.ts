import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { idField, nameField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { merchantBindings, merchants } from './tables';

export const mchidField = pastedField
  .min(1)
  .refine((text) => /^[\w-]{1,32}$/.test(text), because('bad_mchid'));

export const registerMerchant = operation({
  input: z.object({ superappId: idField, mchid: mchidField, name: nameField }),
  access: inSuperapp('payment.manage'),
  run: ({ input, tenancy, transact }) =>
    transact(async ({ tx, now, audit }) => {
      const { mchid } = input;
      const [merchant] = await tx
        .insert(merchants)
        .values({ ...input, id: newId('mch'), createdAt: now })
        .onConflictDoNothing()
        .returning();
      if (!merchant) throw new Refusal('conflict.merchant_exists', { mchid }, { field: 'mchid' });

      await audit({ action: 'merchant.register', tenancy, target: merchant, after: { mchid } });
      return { id: merchant.id };
    }),
});

const onMerchant = guardOf(async (db, input: { merchantId: string }) => {
  const [row] = await db.select().from(merchants).where(eq(merchants.id, input.merchantId));
  const merchant = found(row);
  return { merchant, tenancy: { superappId: merchant.superappId } };
});

/** A merchant that is not active takes no new orders. Its number never changes, since the books name it. */
export const updateMerchant = operation({
  input: z.object({
    merchantId: idField,
    ...editFields({
      name: nameField,
      active: z.boolean(),
    }),
  }),
  access: onMerchant('payment.manage'),
  run: ({ input: { merchantId, ...changes }, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(merchants.id, merchantId);
      const merchant = only(await tx.select().from(merchants).where(isThis).for('no key update'));
      const changed = planEdit(merchant, changes);
      if (!changed) return;

      await tx.update(merchants).set(changed.after).where(isThis);
      await audit({ action: 'merchant.update', tenancy, target: merchant, ...changed });
    }),
});

export const listMerchants = operation({
  input: z.object({ superappId: idField, ...listFields }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const { id, mchid, name, active, createdAt } = merchants;
    const paging = keyset(byName(name, id), input);
    const isBound = and(eq(merchantBindings.merchantId, id), eq(merchantBindings.status, 'active'));

    const rows = await db
      .select({
        id,
        mchid,
        name,
        active,
        createdAt,
        programs: db.$count(merchantBindings, isBound),
        pageKey: paging.key,
      })
      .from(merchants)
      .where(
        and(
          eq(merchants.superappId, input.superappId),
          matches(input.search, name, mchid),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});
