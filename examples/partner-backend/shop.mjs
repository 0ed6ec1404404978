import { createHmac, randomBytes } from 'node:crypto';
import { isSame } from '../http.mjs';

const hmac = (key, text) => createHmac('sha256', key).update(text).digest('hex');

/** Sells virtual items. `config` has the live `appKey`, and `items` as `{productId, price, currency}`. */
export function itemShop(config) {
  const orders = new Map();

  /** The arguments for `wx.requestVirtualPayment` or, in a game, `wx.requestMidasPaymentGameItem`. */
  function signOrder(customer, { productId, method = 'requestVirtualPayment' }) {
    // The price comes from here, never from the device.
    const item = config.items?.find((one) => one.productId === productId);
    if (!item) return { status: 404, error: 'No such item' };

    const outTradeNo = randomBytes(12).toString('hex');
    orders.set(outTradeNo, { openid: customer.openid, productId, state: 'open' });

    const signData = JSON.stringify({
      mode: 'goods',
      env: 0,
      productId,
      goodsPrice: item.price,
      currencyType: item.currency,
      buyQuantity: 1,
      outTradeNo,
      attach: '',
    });
    return {
      method,
      mode: 'short_series_goods',
      signData,
      paySig: hmac(config.appKey, `${method}&${signData}`),
      signature: hmac(customer.sessionKey, signData),
    };
  }

  function readGoods({ Event, MiniGame, ...flat }) {
    if (!MiniGame) return flat;

    const { Payload, PayEventSig } = MiniGame;
    if (!isSame(PayEventSig, hmac(config.appKey, `${Event}&${Payload}`)))
      throw new Error('PayEventSig is wrong');
    return JSON.parse(Payload);
  }

  function receive(event) {
    if (
      event.Event === 'xpay_refund_notify' &&
      event.RetCode === 0 &&
      orders.has(event.MchOrderId)
    ) {
      orders.get(event.MchOrderId).state = 'refunded';
    }
    if (!event.Event.endsWith('goods_deliver_notify')) return;

    // A sandbox order is acknowledged, and must not give real goods.
    const isSandbox = (event.MiniGame ? JSON.parse(event.MiniGame.Payload) : event).Env === 1;
    if (isSandbox) return;

    // A push may come twice, so this sets a state and does not add to a count.
    const order = orders.get(readGoods(event).OutTradeNo);
    if (order?.state === 'open') order.state = 'delivered';
  }

  function itemsOf({ openid }) {
    const owned = [...orders.values()].filter(
      (order) => order.openid === openid && order.state === 'delivered',
    );
    return owned.map((order) => order.productId);
  }

  return { signOrder, receive, itemsOf };
}
