import { z } from 'zod';
import { amountField } from '@/server/commerce/payments/money-fields';
import { idField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { lockOrder, orderTarget, refundableOf } from './change-order';
import { onOrder } from './read-orders';
import { reserveRefund } from './reserve-refund';

export const refundOrder = operation({
  input: z.object({
    orderId: idField,
    amount: amountField,
    reason: reasonField.max(300),
    /** What the caller saw as refundable. It keeps two people, or two clicks, from refunding twice. */
    refundable: z.number().int().min(0),
  }),
  access: onOrder('order.refund'),
  run: ({ input: { orderId, amount, reason, refundable }, tenancy, transact }) =>
    transact(async (write) => {
      const order = await lockOrder(write, orderId);
      if (order.paidAt && refundableOf(order) !== refundable)
        throw new Refusal('payment.refundable_changed');

      const { id, status, deliveryId } = await reserveRefund(write, order, {
        amount,
        reason,
        origin: 'console',
      });
      const after = { amount, currency: order.currency, reason };
      await write.audit({ action: 'order.refund', tenancy, target: orderTarget(order), after });
      return { id, status, deliveryId };
    }),
});
