import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { merchants } from '@/server/commerce/merchants/tables';
import { orders } from '@/server/commerce/orders/tables';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { hasActiveKey } from '@/server/tenancy/keys/keyring';
import { backendSettingsOf } from '@/server/workflow/backend/backend-settings';
import { currenciesField, rateField } from './money-fields';
import { paymentSettings } from './tables';
import { readPaymentSettings } from './terms';

export const getPaymentSettings = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ platform, db, input: { superappId } }) {
    const settings = await readPaymentSettings(db, superappId);
    const backend = await backendSettingsOf(platform, superappId);

    const isUsable = and(eq(merchants.superappId, superappId), eq(merchants.active, true));
    const isUnderWay = and(
      eq(orders.superappId, superappId),
      eq(orders.env, 'live'),
      inArray(orders.status, ['created', 'awaiting', 'paid']),
    );

    return {
      ...settings,
      /** What a live order needs of the superapp, and whether each is there. */
      ready: {
        backend: backend.url !== null,
        signingKey: await hasActiveKey(platform, superappId, 'backend_signing'),
        userTokenSecret: await hasActiveKey(platform, superappId, 'user_token'),
        currency: settings.currencies.length > 0,
        merchant: (await db.$count(merchants, isUsable)) > 0,
        enabled: settings.virtualEnabled || settings.standardEnabled,
      },
      ordersUnderWay: await db.$count(orders, isUnderWay),
      callbackUrl: `${platform.settings.publicUrl}/host/v1/payments`,
    };
  },
});

/** Turning a type off stops new orders only. Nothing that completes an order reads these switches. */
export const updatePaymentSettings = operation({
  input: z.object({
    superappId: idField,
    ...editFields({
      virtualEnabled: z.boolean(),
      standardEnabled: z.boolean(),
      currencies: currenciesField,
      virtualRate: rateField,
      standardRate: rateField,
    }),
  }),
  access: inSuperapp('payment.manage'),
  run: ({ input: { superappId, ...changes }, superapp, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(paymentSettings.superappId, superappId);
      await tx.insert(paymentSettings).values({ superappId }).onConflictDoNothing();

      const changed = planEdit(
        only(await tx.select().from(paymentSettings).where(isThis).for('update')),
        changes,
      );
      if (!changed) return;

      const next = only(
        await tx.update(paymentSettings).set(changed.after).where(isThis).returning(),
      );
      if ((next.virtualEnabled || next.standardEnabled) && next.currencies.length === 0) {
        throw new Refusal('invalid.currency_needed', {}, { field: 'currencies' });
      }
      await audit({ action: 'payment.update', tenancy, target: superapp, ...changed });
    }),
});
