import type { Order, Refund } from '@/server/commerce/orders/tables';

export type Dialect = 'wechat' | 'sas';

/** WeChat's clients parse RFC 3339 with an offset and no fraction. */
export const rfc3339 = (instant: Date) => `${instant.toISOString().slice(0, 19)}+00:00`;

function tradeStateOf(order: Order, dialect: Dialect) {
  if (order.refunded + order.reserved > 0 || order.undeliverable) return ['REFUND', 'Refunded'];
  if (order.paidAt) return ['SUCCESS', 'Paid'];
  if (order.status !== 'closed') return [dialect === 'sas' ? 'WAIT_PAY' : 'NOTPAY', 'Not paid yet'];
  return [
    dialect === 'sas' && order.closeReason === 'expired' ? 'AUTO_CLOSED' : 'CLOSED',
    'Closed',
  ];
}

export function describeTransaction(order: Order, mchid: string, dialect: Dialect) {
  const [trade_state, trade_state_desc] = tradeStateOf(order, dialect);
  const { amount: total, currency, paidAt } = order;

  return {
    appid: order.appid,
    mchid,
    mch_id: mchid,
    out_trade_no: order.outTradeNo,
    trade_type: 'JSAPI',
    trade_state,
    trade_state_desc,
    attach: order.attach,
    payer: { openid: order.openid },
    amount: { total, currency, ...(paidAt && { payer_total: total, payer_currency: currency }) },
    ...(paidAt && { transaction_id: order.id, bank_type: 'OTHERS', success_time: rfc3339(paidAt) }),
  };
}

const refundStates = { reserved: 'PROCESSING', confirmed: 'SUCCESS', failed: 'CLOSED' };

export function describeRefund(order: Order, refund: Refund) {
  const { amount: total, currency } = order;

  return {
    refund_id: refund.id,
    out_refund_no: refund.outRefundNo,
    transaction_id: order.id,
    out_trade_no: order.outTradeNo,
    channel: 'ORIGINAL',
    status: refundStates[refund.status],
    create_time: rfc3339(refund.createdAt),
    ...(refund.status === 'confirmed' &&
      refund.settledAt && { success_time: rfc3339(refund.settledAt) }),
    amount: {
      total,
      refund: refund.amount,
      payer_total: total,
      payer_refund: refund.amount,
      currency,
    },
  };
}
