import { unixSeconds } from '@/server/core/clock';
import { hmacHex } from '@/server/core/vault/secrets';
import type { PushEvent } from '@/server/devices/push/queue-push';
import type { Order } from './tables';

export function goodsEventOf({ kind }: Order): string {
  return kind === 'game_item'
    ? 'minigame_game_pay_goods_deliver_notify'
    : 'xpay_goods_deliver_notify';
}

export const envNumberOf = ({ env }: Order) => (env === 'live' ? 0 : 1);

function goodsInfoOf(order: Order) {
  const inGame = order.kind === 'game_item' ? { ZoneId: order.zoneId ?? '1', OrderSource: 1 } : {};

  return {
    ProductId: order.productId ?? '',
    Quantity: order.quantity,
    OrigPrice: order.listPrice * order.quantity,
    ActualPrice: order.amount,
    Attach: order.attach,
    ...inGame,
  };
}

function signedPayload(order: Order, appKey: string, content: object) {
  const Payload = JSON.stringify({
    OpenId: order.openid,
    OutTradeNo: order.outTradeNo,
    GoodsInfo: goodsInfoOf(order),
    ...content,
  });
  return { Payload, PayEventSig: hmacHex(appKey, `${goodsEventOf(order)}&${Payload}`) };
}

/** A game's push wraps a signed text. A program's is flat, and only safe mode authenticates it. */
export function wechatGoodsPush(order: Order, appKey: string): PushEvent {
  const { openid, outTradeNo, id, transactionId, paidAt } = order;
  const Env = envNumberOf(order);
  const WeChatPayInfo = { MchOrderNo: id, TransactionId: transactionId ?? '' };

  const fields =
    order.kind === 'game_item'
      ? { MiniGame: signedPayload(order, appKey, { Env, WeChatPayInfo }) }
      : {
          OpenId: openid,
          OutTradeNo: outTradeNo,
          Env,
          WeChatPayInfo: { ...WeChatPayInfo, PaidTime: paidAt ? unixSeconds(paidAt) : 0 },
          GoodsInfo: goodsInfoOf(order),
        };
  return { event: goodsEventOf(order), openid, fields };
}

export function sasGoodsPush(order: Order, appKey: string) {
  return {
    EventType: 'event',
    Event: goodsEventOf(order),
    PayModel: 'superapp',
    ...signedPayload(order, appKey, { Env: String(envNumberOf(order)) }),
  };
}
