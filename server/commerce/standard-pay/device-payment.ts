import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { keysOf } from '@/server/commerce/merchants/merchant-keys';
import { merchants } from '@/server/commerce/merchants/tables';
import { orders } from '@/server/commerce/orders/tables';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { asUserOfAny } from '@/server/devices/login/as-user';
import { operation } from '@/server/tenancy/access/operation';
import { isActive } from '@/server/tenancy/keys/key-life';
import { isSignedBy } from './v3-signatures';

const text = z.string().min(1).max(1000);

/** `wx.requestPayment`: checks the merchant's signature, and gives what the payment sheet must show. */
export const requestStandardPayment = operation({
  input: z.object({
    appid: idField,
    timeStamp: text,
    nonceStr: text,
    package: text,
    signType: z.literal('RSA').default('RSA'),
    paySign: text,
  }),
  access: asUserOfAny,
  async run({ platform: { clock }, db, input, user }) {
    const prepayId = input.package.replace(/^prepay_id=/, '');
    const [row] = await db
      .select({ order: orders, merchant: merchants })
      .from(orders)
      .innerJoin(merchants, eq(merchants.id, orders.merchantId))
      .where(
        and(
          eq(orders.openid, user.openid),
          eq(orders.kind, 'standard'),
          eq(orders.prepayId, prepayId),
        ),
      );
    if (!row) throw new Refusal('payment.prepay_unknown');

    const { order, merchant } = row;
    const keys = await keysOf(db, { merchantId: merchant.id, teamId: order.teamId });
    const signed = [input.appid, input.timeStamp, input.nonceStr, input.package];
    if (
      !keys.some((key) => isActive(key, clock.now()) && isSignedBy(key, input.paySign, ...signed))
    ) {
      throw new Refusal('payment.bad_pay_sign');
    }

    if (order.paidAt) throw new Refusal('payment.number_paid');
    if (order.status === 'closed' || order.expiresAt <= clock.now())
      throw new Refusal('payment.number_closed');

    const { id: orderId, description, amount: total, currency } = order;
    return { orderId, prepayId, description, total, currency, merchantName: merchant.name };
  },
});
