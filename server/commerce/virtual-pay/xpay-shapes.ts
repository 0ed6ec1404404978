import { commissionOn } from '@/server/commerce/ledger/book';
import { isBeingRefundedInFull, refundableOf } from '@/server/commerce/orders/change-order';
import type { Order, Refund } from '@/server/commerce/orders/tables';
import { unixSeconds } from '@/server/core/clock';

const seconds = (instant: Date | null) => (instant ? unixSeconds(instant) : 0);

const orderStates = { created: 0, awaiting: 1, paid: 2, delivered: 4, refunded: 5, closed: 6 };

const refundStates = { reserved: 1, failed: 7, confirmed: 8 };

const delivering = 3;

/** A partner that polls must not hand over goods whose money is on its way back. */
function statusOf(order: Order): number {
  if (order.status !== 'paid') return orderStates[order.status];
  if (order.undeliverable) return orderStates.closed;
  // The protocol has no "being refunded". The refund may fail, so a final status would be untrue.
  if (isBeingRefundedInFull(order)) return orderStates.awaiting;

  return order.deliveryId === null ? orderStates.paid : delivering;
}

export function describeOrder(order: Order) {
  return {
    order_id: order.outTradeNo,
    wx_order_id: order.id,
    channel_order_id: order.id,
    wxpay_order_id: order.transactionId ?? '',
    order_type: 0,
    biz_type: 0,
    status: statusOf(order),
    env_type: order.env === 'live' ? 1 : 2,
    create_time: seconds(order.createdAt),
    update_time: seconds(order.updatedAt),
    paid_time: seconds(order.paidAt),
    provide_time: seconds(order.deliveredAt),
    order_fee: order.amount,
    coupon_fee: 0,
    paid_fee: order.paidAt ? order.amount : 0,
    refund_fee: order.refunded,
    left_fee: refundableOf(order),
    platform_fee_fen:
      commissionOn(order.amount, order.rate) - commissionOn(order.refunded, order.rate),
    cps_fee_fen: 0,
    biz_meta: order.attach,
    token: '',
    sett_time: 0,
    sett_state: 0,
  };
}

export function describeRefund(order: Order, refund: Refund) {
  return {
    ...describeOrder(order),
    order_id: refund.outRefundNo,
    wx_order_id: refund.id,
    order_type: 1,
    status: refundStates[refund.status],
    create_time: seconds(refund.createdAt),
    update_time: seconds(refund.settledAt ?? refund.createdAt),
    refund_fee: refund.amount,
    biz_meta: refund.bizMeta,
  };
}
