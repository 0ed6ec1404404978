import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { only } from '@/server/core/db/rows';
import { storableText } from '@/server/core/db/storable-text';
import { Refusal } from '@/server/core/errors/refusal';
import { untilAcknowledged } from '@/server/core/retry-schedules';
import { type BackendExchange, callBackend } from '@/server/workflow/backend/call-backend';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import { alertAbout, lockOrder, readOrder } from './change-order';
import { isTimeToAlert } from './order-delivery';
import { settleRefund } from './settle-refund';
import { refunds } from './tables';

export const refundReport = z.object({
  state: z.enum(['refunded', 'failed']),
  reason: z
    .string()
    .nullish()
    .transform((text) => storableText(text ?? '', 300)),
});

/** The same request is repeated until the backend gives a final answer, so it also recovers a lost callback. */
export const refundDelivery: DeliveryKind<{ orderId: string; refundId: string }> = {
  retryAfter: untilAcknowledged,
  lock: (write, { payload }) => lockOrder(write, payload.orderId),

  async send(platform, { superappId, event: path, payload }) {
    const { transactionId, currency } = await readOrder(platform.db, payload.orderId);
    const { amount, reason } = only(
      await platform.db.select().from(refunds).where(eq(refunds.id, payload.refundId)),
    );

    const body = { ...payload, transactionId, amount, currency, reason };
    const exchange = await callBackend(platform, { superappId, path, body });
    if (exchange.problem || refundReport.safeParse(exchange.data).success) return exchange;

    const isProcessing = z
      .object({ state: z.literal('processing') })
      .safeParse(exchange.data).success;
    return {
      ...exchange,
      problem: new Refusal(
        isProcessing ? 'upstream.refund_processing' : 'upstream.unexpected_data',
        { path },
      ),
    };
  },

  async delivered(write, { payload }, exchange: BackendExchange) {
    await settleRefund(
      write,
      { id: payload.refundId, orderId: payload.orderId },
      refundReport.parse(exchange.data),
    );
  },

  async failed(write, delivery) {
    if (isTimeToAlert(delivery))
      await alertAbout(write, await lockOrder(write, delivery.payload.orderId), 'refund');
  },
};
