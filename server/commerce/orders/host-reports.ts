import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { parseInput } from '@/server/core/errors/parse-input';
import { found } from '@/server/core/errors/refusal';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import type { HostCall } from '@/server/workflow/backend/answer-host';
import { bookPayment, paymentReport } from './book-payment';
import { refundReport } from './refund-delivery';
import { settleRefund } from './settle-refund';
import { orders, refunds } from './tables';

const isLiveOrderOf = (superappId: string) =>
  and(eq(orders.superappId, superappId), eq(orders.env, 'live'));

const reportPayment: HostCall = {
  path: '/payments',

  async run(platform, superappId, body) {
    const { orderId, ...report } = parseInput(paymentReport.extend({ orderId: idField }), body);
    const [order] = await platform.db
      .select({ id: orders.id })
      .from(orders)
      .where(and(eq(orders.id, orderId), isLiveOrderOf(superappId)));

    const objection = await transact(platform, systemActor, (write) =>
      bookPayment(write, found(order).id, report, 'callback'),
    );
    if (objection) throw objection;
  },
};

const reportRefund: HostCall = {
  path: '/refunds',

  async run(platform, superappId, body) {
    const { refundId, ...report } = parseInput(
      refundReport.extend({ refundId: z.string().max(64) }),
      body,
    );
    const [refund] = await platform.db
      .select({ id: refunds.id, orderId: refunds.orderId })
      .from(refunds)
      .innerJoin(orders, eq(orders.id, refunds.orderId))
      .where(and(eq(refunds.id, refundId), isLiveOrderOf(superappId)));

    await transact(platform, systemActor, (write) => settleRefund(write, found(refund), report));
  },
};

export const hostCalls = [reportPayment, reportRefund];
