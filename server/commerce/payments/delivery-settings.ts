import { and, eq, inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { queueGoods, readGoodsDelivery } from '@/server/commerce/orders/deliver-goods';
import { orders } from '@/server/commerce/orders/tables';
import { itemOrderKinds } from '@/server/commerce/orders/vocabulary';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programTarget } from '@/server/tenancy/programs/program-row';
import { resumeDeliveries } from '@/server/workflow/deliveries/resume-deliveries';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import { withoutQuery } from '@/server/workflow/outbound/without-query';
import { goodsDeliverySettings } from './tables';
import { deliveryShapes } from './vocabulary';

const urlInput = z.object({ url: callableUrlField });

/** Turning delivery on also pushes what was paid for while it was off. */
export const updateGoodsDelivery = operation({
  input: z.object({
    appid: idField,
    ...editFields({
      enabled: z.boolean(),
      shape: z.enum(deliveryShapes),
      url: z.string().nullable(),
    }),
  }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, ...input }, program, tenancy, transact }) =>
    transact(async (write) => {
      const old = await readGoodsDelivery(write.tx, appid, 'update');
      const { enabled = old.enabled, shape = old.shape, url: typed = old.url } = input;

      // Only the SAS shape has an address of its own.
      const url = shape === 'sas' ? parseInput(urlInput, { url: typed }).url : null;
      const changed = planEdit(old, { ...input, url });
      if (!changed) return { queued: 0 };

      await write.tx
        .insert(goodsDeliverySettings)
        .values({ appid, enabled, shape, url })
        .onConflictDoUpdate({ target: goodsDeliverySettings.appid, set: changed.after });

      const isUnsent = and(
        eq(orders.appid, appid),
        eq(orders.status, 'paid'),
        inArray(orders.kind, itemOrderKinds),
        isNull(orders.deliveryId),
        eq(orders.undeliverable, false),
      );
      const unsent = enabled
        ? await write.tx.select().from(orders).where(isUnsent).for('no key update')
        : [];
      for (const order of unsent) await queueGoods(write, order);

      const resumed = enabled ? await resumeDeliveries(write, appid, ['goods']) : 0;

      const shown = (settings: typeof old) => ({
        ...settings,
        url: settings.url ? withoutQuery(settings.url) : undefined,
      });
      await write.audit({
        action: 'payment.configure_delivery',
        tenancy,
        target: programTarget(program),
        before: shown(old),
        after: shown({ enabled, shape, url }),
      });
      return { queued: unsent.length + resumed };
    }),
});
