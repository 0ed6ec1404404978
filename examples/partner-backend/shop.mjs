import { createHmac, randomBytes } from 'node:crypto';
import { isSame } from '../http.mjs';

const hmac = (key, text) => createHmac('sha256', key).update(text).digest('hex');

/** Sells virtual items. `config` has `appKey`, `sandboxAppKey`, and `items` as `{productId, name, price, currency}`. */
export function itemShop(config) {
  const orders = new Map();
  const keyOf = (env) => (env === 1 ? config.sandboxAppKey : config.appKey);

  /** The arguments for `wx.requestVirtualPayment` or, in a game, `wx.requestMidasPaymentGameItem`. */
  function signOrder(customer, { productId, env = 0, method = 'requestVirtualPayment' }) {
    // The price comes from here, never from the device.
    const item = config.items?.find((one) => one.productId === productId);
    if (!item) return { status: 404, error: 'No such item' };

    const outTradeNo = randomBytes(12).toString('hex');
    orders.set(outTradeNo, { openid: customer.openid, productId, env, state: 'open' });

    const signData = JSON.stringify({
      mode: 'goods',
      env,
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
      paySig: hmac(keyOf(env), `${method}&${signData}`),
      signature: hmac(customer.sessionKey, signData),
    };
  }

  function readGoods({ Event, MiniGame, ...flat }) {
    if (!MiniGame) return flat;

    const goods = JSON.parse(MiniGame.Payload);
    const expected = hmac(keyOf(goods.Env), `${Event}&${MiniGame.Payload}`);
    if (!isSame(MiniGame.PayEventSig, expected)) throw new Error('PayEventSig is wrong');
    return goods;
  }

  function receive(event) {
    if (
      event.Event === 'xpay_refund_notify' &&
      event.RetCode === 0 &&
      orders.get(event.MchOrderId)?.env === event.Env
    ) {
      orders.get(event.MchOrderId).state = 'refunded';
    }
    if (!event.Event.endsWith('goods_deliver_notify')) return;

    // A push may come twice, so this sets a state and does not add to a count.
    const { OutTradeNo, Env } = readGoods(event);
    const order = orders.get(OutTradeNo);
    if (order?.state === 'open' && order.env === Env) order.state = 'delivered';
  }

  /** What was bought in the sandbox never shows among real goods. */
  function describe({ openid }, { env = 0 }) {
    const isOwned = (order) =>
      order.openid === openid && order.env === Number(env) && order.state === 'delivered';
    return {
      offers: config.items ?? [],
      items: [...orders.values()].filter(isOwned).map((order) => order.productId),
    };
  }

  return { signOrder, receive, describe };
}
