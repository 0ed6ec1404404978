import { randomUUID } from 'node:crypto';
import { callAtrium, Declined } from './atrium-protocol.mjs';

/** Stands in for the superapp's payment channel. No money moves. */
export function paymentChannel(config) {
  const orders = new Map();
  const refunds = new Map();

  /** Atrium may send one order twice, and must get the same prepay id. */
  function createOrder({ orderId, userId, total, currency, expiresAt }) {
    if (!orders.has(orderId)) {
      orders.set(orderId, { orderId, userId, total, currency, expiresAt, state: 'unpaid' });
    }
    return { prepayId: `prepay_${orderId}` };
  }

  function describe(order) {
    const { state = 'unknown', transactionId, total, currency } = order ?? {};
    return { state, transactionId, total, currency };
  }

  const calls = {
    '/requestVirtualPayment': createOrder,
    '/requestProgramPayment': createOrder,
    '/v3/pay/transactions/jsapi': createOrder,

    '/pay/queryOrder': ({ orderId }) => describe(orders.get(orderId)),

    '/pay/closeOrder'({ orderId }) {
      const order = orders.get(orderId);
      if (order?.state === 'unpaid') order.state = 'closed';
      return describe(order);
    },

    '/pay/refund'({ refundId, orderId, amount }) {
      if (!orderId || !(amount > 0)) throw new Declined('40001', 'Not a refund');

      // Keyed by its id, because Atrium repeats a refund until it has an answer.
      refunds.set(refundId, { orderId, amount });
      return { state: 'refunded' };
    },
  };

  /** What the payment sheet's button does. If the callback is lost, Atrium will ask. */
  async function pay(prepayId) {
    const order = orders.get(String(prepayId).replace('prepay_', ''));
    if (order?.state !== 'unpaid' || Date.parse(order.expiresAt) < Date.now()) {
      return { status: 409, error: 'This order cannot be paid' };
    }

    Object.assign(order, { state: 'paid', transactionId: randomUUID() });
    const { orderId, transactionId, total, currency } = order;
    const reply = await callAtrium(config, '/host/v1/payments', {
      orderId,
      transactionId,
      total,
      currency,
    }).catch(() => null);
    return { paid: true, reported: reply?.returnCode === '0' };
  }

  return { calls, pay, orders, refunds };
}
