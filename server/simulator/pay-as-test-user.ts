import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { operation } from '@/server/access/operation';
import { asTestUser } from '@/server/login/as-user';
import { payInSandbox } from '@/server/orders/sandbox-orders';
import { orders } from '@/server/orders/tables';
import { idField } from '@/server/refusals/fields';
import { found } from '@/server/refusals/refusal';

/** The button on a preview's payment sheet. */
export const payAsTestUser = operation({
  input: z.object({ appid: idField, orderId: idField }),
  access: asTestUser,
  async run({ db, input, user, transact }) {
    const [order] = await db
      .select()
      .from(orders)
      .where(and(eq(orders.id, input.orderId), eq(orders.openid, user.openid)));
    await transact((write) => payInSandbox(write, found(order).id));
  },
});
