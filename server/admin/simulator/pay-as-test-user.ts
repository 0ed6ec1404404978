import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { payInSandbox } from '@/server/commerce/orders/sandbox-orders';
import { orders } from '@/server/commerce/orders/tables';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { asTestUser } from '@/server/devices/login/as-user';
import { operation } from '@/server/tenancy/access/operation';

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
