import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { asUserOfAny } from '@/server/devices/login/as-user';
import { operation } from '@/server/tenancy/access/operation';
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
