import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { readItems } from '@/server/commerce/items/read-items';
import { items } from '@/server/commerce/items/tables';
import { checkMaySell } from '@/server/commerce/payments/may-sell';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { reservedUserPrefix } from '@/server/workflow/backend/vocabulary';
import { bookPayment } from './book-payment';
import { isUnpaid, lockOrder, orderTarget } from './change-order';
import { openOrder } from './place-order';
import { onOrder } from './read-orders';
import type { Order } from './tables';

/** An order for one item by the test user, as if the program had asked for it. */
export const createSandboxOrder = operation({
  input: z.object({ appid: idField, itemId: idField, attach: z.string().max(1024).default('') }),
  access: onProgram('program.debug'),
  run: ({ platform, input, program, tenancy, transact }) =>
    transact(async (write) => {
      const { item, latest } = found(
        (await readItems(write.tx, program.appid, eq(items.id, input.itemId)))[0],
      );
      const { name, price, currency } = latest;
      await checkMaySell(write.tx, program, { type: 'virtual', env: 'sandbox', currency });

      const { order } = await openOrder(write, program, null, {
        kind: program.kind === 'game' ? 'game_item' : 'program_item',
        env: 'sandbox',
        openid: openidOf(platform, program, `${reservedUserPrefix}test`),
        productId: item.productId,
        description: name,
        listPrice: price,
        amount: price,
        currency,
        attach: input.attach,
      });
      await write.audit({ action: 'order.create_sandbox', tenancy, target: orderTarget(order) });
      return { orderId: order.id };
    }),
});

export async function payInSandbox(write: Write, orderId: string): Promise<Order> {
  const order = await lockOrder(write, orderId);
  if (order.env !== 'sandbox' || !isUnpaid(order)) throw new Refusal('payment.not_payable_here');

  const report = {
    transactionId: `sandbox_${orderId}`,
    total: order.amount,
    currency: order.currency,
  };
  await bookPayment(write, orderId, report, 'sandbox');
  return order;
}

export const paySandboxOrder = operation({
  input: z.object({ orderId: idField }),
  access: onOrder('program.debug'),
  run: ({ input: { orderId }, tenancy, transact }) =>
    transact(async (write) => {
      const order = await payInSandbox(write, orderId);
      await write.audit({ action: 'order.pay_sandbox', tenancy, target: orderTarget(order) });
    }),
});
