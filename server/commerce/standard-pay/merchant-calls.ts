import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  isUnpaid,
  lockOrder,
  markClosedByMerchant,
  readOrder,
} from '@/server/commerce/orders/change-order';
import { closeOrder } from '@/server/commerce/orders/place-order';
import { reserveRefund } from '@/server/commerce/orders/reserve-refund';
import { type Order, orders, refunds } from '@/server/commerce/orders/tables';
import { amountField, currencyField } from '@/server/commerce/payments/money-fields';
import type { Queryable } from '@/server/core/db/connect';
import { enqueue } from '@/server/core/db/queue';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { partyOf } from '@/server/core/pools/party';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import type { MerchantCall, MerchantContext } from './answer-merchant';
import { createTransactionCall } from './create-transaction';
import { readStandardSettings, wechatCurrency } from './read-settings';
import { describeRefund, describeTransaction } from './v3-shapes';

const orderReference = z.object({
  out_trade_no: z.string().nullish(),
  transaction_id: z.string().nullish(),
});
const refundReference = z.object({ out_refund_no: z.string().regex(/^[\w|*@-]{1,64}$/) });

async function findOrder({ platform, series, params }: MerchantContext): Promise<Order> {
  const { out_trade_no, transaction_id } = parseInput(orderReference, params);
  const isNamed = out_trade_no
    ? eq(orders.outTradeNo, out_trade_no)
    : eq(orders.id, transaction_id ?? '');

  const [order] = await platform.db
    .select()
    .from(orders)
    .where(and(eq(orders.series, series), isNamed));
  if (!order) throw new Refusal('payment.order_unknown');
  return order;
}

async function findRefund(db: Queryable, series: string, outRefundNo: string) {
  const [refund] = await db
    .select()
    .from(refunds)
    .where(and(eq(refunds.series, series), eq(refunds.outRefundNo, outRefundNo)));
  return refund;
}

async function queryTransaction(context: MerchantContext) {
  return describeTransaction(await findOrder(context), context.merchant.mchid, context.dialect);
}

async function closeTransaction(context: MerchantContext): Promise<undefined> {
  const { id } = await findOrder(context);

  await transact(context.platform, systemActor, async (write) => {
    const order = await lockOrder(write, id);
    if (order.paidAt) throw new Refusal('payment.number_paid_no_close');

    if (isUnpaid(order)) {
      await closeOrder(write, order, 'merchant');
      await enqueue(write.tx, 'follow_order', { orderId: id, round: 0 }, { party: partyOf(order) });
    } else {
      // It had expired. Now the merchant has given it up too, so a late payment must go back.
      await markClosedByMerchant(write, id);
    }
  });
}

const refundInput = refundReference.extend({
  reason: z.string().max(80).nullish(),
  notify_url: callableUrlField.nullish(),
  amount: z.object({ refund: amountField, total: amountField, currency: currencyField.nullish() }),
});

/** A refund must name a currency at WeChat, so a backend that never chooses one sends CNY for the default. */
async function meansOwnCurrency(db: Queryable, order: Order, named: string | null | undefined) {
  if (!named || named === order.currency) return true;

  const { defaultCurrency } = await readStandardSettings(db, order.appid);
  return named === wechatCurrency && order.currency === defaultCurrency;
}

/** The same refund again is a retry, and gets the first one's state. */
async function createRefund(context: MerchantContext) {
  const {
    out_refund_no: outRefundNo,
    reason,
    notify_url: notifyUrl,
    amount,
  } = parseInput(refundInput, context.params);
  const { id } = await findOrder(context);

  return transact(context.platform, systemActor, async (write) => {
    const order = await lockOrder(write, id);
    if (
      amount.total !== order.amount ||
      !(await meansOwnCurrency(write.tx, order, amount.currency))
    ) {
      throw new Refusal('payment.amount_mismatch', {
        total: String(order.amount),
        currency: order.currency,
      });
    }

    const earlier = await findRefund(write.tx, order.series, outRefundNo);
    if (earlier?.orderId === id && earlier.amount === amount.refund)
      return describeRefund(order, earlier);
    if (earlier) throw new Refusal('payment.refund_number_used');

    const asked = {
      amount: amount.refund,
      origin: 'partner' as const,
      reason: reason ?? '',
      outRefundNo,
      notifyUrl,
    };
    return describeRefund(order, await reserveRefund(write, order, asked));
  });
}

async function queryRefund({ platform: { db }, series, params }: MerchantContext) {
  const refund = await findRefund(db, series, parseInput(refundReference, params).out_refund_no);
  if (!refund) throw new Refusal('payment.refund_unknown');
  return describeRefund(await readOrder(db, refund.orderId), refund);
}

export const merchantCalls: MerchantCall[] = [
  createTransactionCall,
  { method: 'GET', path: '/v3/pay/transactions/out-trade-no/:out_trade_no', run: queryTransaction },
  { method: 'GET', path: '/v3/pay/transactions/id/:transaction_id', run: queryTransaction },
  {
    method: 'POST',
    path: '/v3/pay/transactions/out-trade-no/:out_trade_no/close',
    run: closeTransaction,
  },
  { method: 'POST', path: '/v3/refund/domestic/refunds', run: createRefund },
  { method: 'GET', path: '/v3/refund/domestic/refunds/:out_refund_no', run: queryRefund },
];
