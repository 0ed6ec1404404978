import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { bookPayment } from '@/server/commerce/orders/book-payment';
import { readOrder } from '@/server/commerce/orders/change-order';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { requestVirtualPayment } from '@/server/commerce/virtual-pay/request-payment';
import type { Platform } from '@/server/core/platform';
import { hmacHex } from '@/server/core/vault/secrets';
import { logIn } from '@/server/devices/login/log-in';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { findUser } from '@/server/devices/login/session-keys';
import { type Actor, systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import type { DemoFile } from '@/server/tenancy/accounts/demo-file';
import { attemptDelivery } from '@/server/workflow/deliveries/attempt-delivery';
import { actorOf } from './seed-people';
import { createStage, type Stage } from './stage';

const saleCount = 54;

/** Orders an item as a device would, and returns the order's id. */
async function orderItem(stage: Stage, demo: DemoFile, number: number): Promise<string> {
  const { id: superappId, userTokenSecret, endUsers } = demo.superapp;
  const isGame = number % 3 !== 0;
  const { appid, appKey, items, item } = isGame ? demo.programs.game : demo.programs.shop;
  const { productId, price, currency } = (number % 4 === 0 && items[1]) || item;

  const userId = endUsers[number % 2] ?? '';
  const device: Actor = {
    type: 'device',
    userToken: mintUserToken({ superappId, userTokenSecret }, userId),
  };
  await logIn(stage, device, { appid });
  const sessionKey =
    (await findUser(stage, appid, openidOf(stage, { appid }, userId)))?.sessionKey ?? '';

  const method = isGame ? 'requestMidasPaymentGameItem' : 'requestVirtualPayment';
  const signData = JSON.stringify({
    mode: 'goods',
    productId,
    goodsPrice: price,
    currencyType: currency,
    buyQuantity: number % 7 === 0 ? 3 : 1,
    outTradeNo: `SAMPLE-${String(number).padStart(4, '0')}`,
  });
  const signatures = {
    paySig: hmacHex(appKey, `${method}&${signData}`),
    signature: hmacHex(sessionKey, signData),
  };

  const reply = await requestVirtualPayment(stage, device, {
    appid,
    method,
    signData,
    ...signatures,
  });
  if (!('orderId' in reply)) throw new Error(`A sample order was refused: ${reply.errMsg}`);
  return reply.orderId;
}

async function deliver(stage: Stage, deliveryId: string | null): Promise<void> {
  if (deliveryId) await attemptDelivery(stage, { deliveryId, turn: 0 });
}

/** Most are paid and delivered, and a few of those refunded. */
async function settle(stage: Stage, owner: Actor, orderId: string, number: number): Promise<void> {
  if (number % 13 === 0) return;

  stage.minutesLater(1);
  const { amount, currency } = await readOrder(stage.db, orderId);
  const report = { transactionId: `sample-transaction-${number}`, total: amount, currency };
  await transact(stage, systemActor, (write) => bookPayment(write, orderId, report, 'callback'));
  await deliver(stage, (await readOrder(stage.db, orderId)).deliveryId);
  if (number % 17 !== 0) return;

  stage.minutesLater(90);
  const reason = 'Sample reason: bought by mistake.';
  const refund = await refundOrder(stage, owner, { orderId, amount, refundable: amount, reason });
  await deliver(stage, refund.deliveryId);
}

/** Sixty days of sample sales, made through the example backends, which must be running. */
export async function seedSales(platform: Platform, demo: DemoFile): Promise<void> {
  const owner = await actorOf(platform, demo.people.owner);
  const [ordering, settling] = [createStage(platform), createStage(platform)];

  // Sales grow: the gaps between them shrink towards today.
  const ageOf = (number: number) => 60 * (1 - number / saleCount) ** 1.6 + 0.1;
  let last: string | false = false;

  // Each order is settled while the next is placed.
  for (let number = 1; number <= saleCount + 1; number++) {
    if (number <= saleCount) ordering.daysAgo(ageOf(number));
    settling.daysAgo(ageOf(number - 1));

    [last] = await Promise.all([
      number <= saleCount && orderItem(ordering, demo, number),
      last && settle(settling, owner, last, number - 1),
    ]);
  }
}
