import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { operation } from '@/server/access/operation';
import { asUserOfAny } from '@/server/login/as-user';
import { idField } from '@/server/refusals/fields';
import { found } from '@/server/refusals/refusal';
import { orders } from './tables';

/** Lets a container learn what became of its user's order, once the payment sheet has closed. */
export const getOwnOrder = operation({
  input: z.object({ appid: idField, orderId: idField }),
  access: asUserOfAny,
  async run({ db, input, user }) {
    const [order] = await db
      .select({ orderId: orders.id, status: orders.status })
      .from(orders)
      .where(and(eq(orders.id, input.orderId), eq(orders.openid, user.openid)));
    return found(order);
  },
});
