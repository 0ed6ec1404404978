import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { releaseItems, retireItem, submitItems } from '@/server/commerce/items/publish-items';
import { createItem, updateItem } from '@/server/commerce/items/save-item';
import { endBinding } from '@/server/commerce/merchants/bind-merchant';
import { updateMerchant } from '@/server/commerce/merchants/manage-merchants';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { createSandboxOrder, paySandboxOrder } from '@/server/commerce/orders/sandbox-orders';
import { rotateAppKey } from '@/server/commerce/payments/app-keys';
import { getPaymentChecklists } from '@/server/commerce/payments/checklists';
import { updateGoodsDelivery } from '@/server/commerce/payments/delivery-settings';
import { endPaymentAccess } from '@/server/commerce/payments/payment-access';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { suspendProgram } from '@/server/publishing/releases/take-down-program';
import { userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { startPeer } from '@/server/testing/peer';
import { addSeller, game, hmac, program, readPush } from '@/server/testing/seller';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { updateBackend } from '@/server/workflow/backend/backend-settings';
import { approveRequest, rejectRequest } from '@/server/workflow/review/settle-request';
import { debugSignatures } from './debug-signatures';

const { platform } = await startTestPlatform();
const shared = await addSeller(platform);

/** The error numbers of the game's call and of the program's. */
async function codesFor(seller, fields, changes = {}, userId = undefined) {
  const codeOf = async (method) =>
    (await seller.order({ ...seller.signed(fields, method), ...changes }, userId)).errCode;
  return [await codeOf(game), await codeOf(program)];
}

describe('an order', () => {
  test.for([
    [{}, {}, [0, 0]],
    [{ productId: undefined }, {}, [-15001, -15001]],
    [{ goodsPrice: '199' }, {}, [-15011, -15001]],
    [{ buyQuantity: 0 }, {}, [-15002, -15001]],
    [{ outTradeNo: '_mine' }, {}, [-15002, -15001]],
    [{ outTradeNo: undefined }, {}, [0, -15001]],
    [{ attach: '\0' }, {}, [-15002, -15001]],
    [{ activitySellingPrice: 200 }, {}, [0, -15001]],
    [{ goodsPrice: 1 }, {}, [-15016, -15013]],
    [{ currencyType: 'EUR' }, {}, [-15006, -15004]],
    [{ currencyType: 'JPY' }, {}, [-15006, -15004]],
    [{ productId: 'other' }, {}, [3017, -15010]],
    [{ env: 1 }, { released: true }, [-15010, -15011]],
    ['not JSON', {}, [-15002, -15016]],
    [{}, { paySig: 'wrong' }, [-15014, -15006]],
    [{}, { signature: 'wrong' }, [-15012, -15005]],
    [{}, { signature: undefined }, [-15001, -15001]],
    [{}, { mode: 'short_series_coin' }, [0, -15009]],
  ])('with %j and %j gives %j', async ([fields, changes, codes]) => {
    expect(await codesFor(shared, fields, changes)).toEqual(codes);
  });

  test('is signed over its exact bytes, with the key of its environment, by its own user', async () => {
    const spaced = (number) =>
      `{ "mode":"goods", "productId":"gem", "goodsPrice":199, "currencyType":"USD",\n"buyQuantity":1, "outTradeNo":"${number}", "attach":"\\u8336" }`;
    expect((await shared.order(shared.signed(spaced('exact1')))).errCode).toBe(0);

    const rewritten = {
      ...shared.signed(spaced('exact2')),
      signData: JSON.stringify(JSON.parse(spaced('exact2'))),
    };
    expect((await shared.order(rewritten)).errCode).toBe(-15014);
    expect((await shared.order(shared.signed({}, game, shared.sandboxKey))).errCode).toBe(-15014);
    expect((await shared.order({ ...shared.signed({}, game), method: program })).errCode).toBe(0);
    expect((await shared.order({ ...shared.signed({}, program), method: game })).errCode).toBe(
      -15014,
    );

    expect(await codesFor(shared, {}, {}, userTwo)).toEqual([-15015, -15007]);
    await shared.logIn(userTwo);
    expect(await codesFor(shared, {}, {}, userTwo)).toEqual([-15012, -15005]);
  });

  test('number works once, even for 20 calls at a time', async () => {
    const body = shared.signed({ outTradeNo: 'once' });

    const replies = await Promise.all(Array.from({ length: 20 }, () => shared.order(body)));
    expect(replies.map((reply) => reply.errCode).sort()).toEqual([...Array(19).fill(-15003), 0]);

    await shared.pay(replies.find((reply) => reply.errCode === 0));
    expect(await codesFor(shared, { outTradeNo: 'once' })).toEqual([-15007, -15002]);
  });

  test("reaches the superapp's backend with its signed fields and no AppKey, and closes if that fails", async () => {
    const seller = await addSeller(platform);
    const backend = await startPeer(platform, () => ({
      returnCode: '0',
      data: { prepayId: 'sheet-1' },
    }));
    await updateBackend(platform, seller.admin, { ...seller, url: backend.url });

    const body = seller.signed({ buyQuantity: 3, activitySellingPrice: 150 }, program);
    expect(await seller.order(body)).toMatchObject({ errCode: 0, prepayId: 'sheet-1' });
    expect(JSON.parse(backend.requests[0].body)).toMatchObject({
      ...body,
      total: 450,
      currency: 'USD',
      mchid: seller.mchid,
    });
    expect(JSON.stringify(backend.requests)).not.toContain(seller.appKey);

    backend.answer = () => ({ returnCode: '50000' });
    expect(await codesFor(seller, {})).toEqual([-15004, -15012]);
    const failed = seller.signed();
    await seller.order(failed);
    expect((await seller.order(failed)).errCode).toBe(-15017);
  });

  test.for([
    [
      'payment is turned off',
      (s) => updatePaymentSettings(platform, s.finance, { ...s, virtualEnabled: false }),
      [1003, -15008],
    ],
    [
      'access has ended',
      (s) => endPaymentAccess(platform, s.finance, { ...s, reason: 'Fraud.' }),
      [1003, -15008],
    ],
    [
      'the binding has ended',
      (s) => endBinding(platform, s.owner, { ...s, reason: 'Moved.' }),
      [1003, -15008],
    ],
    [
      'the merchant is disabled',
      (s) => updateMerchant(platform, s.finance, { ...s, active: false }),
      [1003, -15017],
    ],
    [
      'the program is taken down',
      (s) => suspendProgram(platform, s.admin, { ...s, reason: 'Fraud.' }),
      [-15005, -15017],
    ],
    [
      'the item is retired',
      (s) => retireItem(platform, s.owner, { ...s, retired: true }),
      [3017, -15010],
    ],
  ])('is refused once %s, and one under way is still delivered', async ([, stop, codes]) => {
    const seller = await addSeller(platform);
    const underWay = await seller.order();

    await stop(seller);

    expect(await codesFor(seller, {})).toEqual(codes);
    await seller.pay(underWay);
    await attemptWaiting(platform, seller);
    expect((await seller.read(underWay)).status).toBe('delivered');
  });
});

describe('an item', () => {
  test('sells at its old price until the new one is released', async () => {
    const seller = await addSeller(platform);
    const { developer, reviewer, appid, itemId } = seller;
    const change = { appid, itemId, name: 'Gem', price: 299, currency: 'USD' };
    const sells = async () =>
      (
        await Promise.all(
          [199, 299].map((goodsPrice) => seller.order(seller.signed({ goodsPrice }))),
        )
      ).map((reply) => reply.errCode === 0);

    await updateItem(platform, developer, change);
    await expect(
      releaseItems(platform, developer, { appid, itemIds: [itemId] }),
    ).rejects.toMatchObject({ code: 'items_not_ready' });
    const asked = await submitItems(platform, developer, { appid });
    await expect(updateItem(platform, developer, { ...change, price: 999 })).rejects.toMatchObject({
      code: 'item_in_review',
    });
    await expect(approveRequest(platform, seller.finance, asked)).rejects.toMatchObject({
      code: 'role_too_weak',
    });
    await approveRequest(platform, reviewer, asked);
    expect(await sells()).toEqual([true, false]);

    await releaseItems(platform, developer, { appid });
    expect(await sells()).toEqual([false, true]);
    expect((await auditOf(platform, itemId))[0]).toMatchObject({
      action: 'items.release',
      before: { price: 199 },
      after: { price: 299 },
    });
  });

  test('loses its approval when it is changed, unless the team is exempt from review', async () => {
    const seller = await addSeller(platform);
    const { developer, appid, teamId } = seller;
    const item = { appid, productId: 'box', name: 'Box', price: 5, currency: 'USD' };
    const { id: itemId } = await createItem(platform, developer, item);

    await rejectRequest(platform, seller.reviewer, {
      ...(await submitItems(platform, developer, { appid })),
      reason: 'Gambling.',
    });
    expect(await codesFor(seller, { productId: 'box', goodsPrice: 5 })).toEqual([3017, -15018]);

    await approveRequest(
      platform,
      seller.reviewer,
      await submitItems(platform, developer, { appid, itemIds: [itemId] }),
    );
    await updateItem(platform, developer, { ...item, itemId, price: 500 });
    await expect(releaseItems(platform, developer, { appid })).rejects.toMatchObject({
      code: 'items_not_ready',
    });

    await updateTeamTerms(platform, seller.finance, { teamId, itemsExempt: true });
    expect(await submitItems(platform, developer, { appid })).toEqual({
      count: 1,
      requestId: null,
    });
    expect(await releaseItems(platform, developer, { appid })).toEqual({ count: 1 });
  });
});

describe('goods', () => {
  test("are pushed in WeChat's two shapes", async () => {
    const seller = await addSeller(platform);
    const order = { OpenId: seller.openid, Env: 0 };
    const GoodsInfo = {
      ProductId: 'gem',
      Quantity: 2,
      OrigPrice: 398,
      ActualPrice: 398,
      Attach: '茶 "x"',
    };
    await seller.buy({ outTradeNo: 'g', buyQuantity: 2, attach: GoodsInfo.Attach }, game);
    await seller.buy({ outTradeNo: 'p', buyQuantity: 2, attach: GoodsInfo.Attach }, program);

    await attemptWaiting(platform, seller);
    const [{ Event, MiniGame }, flat] = seller.pushes();

    expect(Event).toBe('minigame_game_pay_goods_deliver_notify');
    expect(MiniGame.PayEventSig).toBe(hmac(seller.appKey, `${Event}&${MiniGame.Payload}`));
    expect(JSON.parse(MiniGame.Payload)).toMatchObject({ ...order, OutTradeNo: 'g', GoodsInfo });
    expect(flat).toMatchObject({
      ...order,
      Event: 'xpay_goods_deliver_notify',
      OutTradeNo: 'p',
      GoodsInfo,
    });
  });

  test("wait while the switch is off, then go out in SAS's shape under whichever key the partner has", async () => {
    const seller = await addSeller(platform);
    const settings = { appid: seller.appid, shape: 'sas', url: `${seller.partner.url}/sas` };
    await updateGoodsDelivery(platform, seller.owner, { ...settings, enabled: false });
    const placed = await seller.buy();
    expect(await attemptWaiting(platform, seller)).toEqual([]);

    const { secret } = await rotateAppKey(platform, seller.owner, { ...seller, env: 'live' });
    seller.partner.answer = ({ body }) => {
      const { Event, Payload, PayEventSig } = JSON.parse(body);
      return {
        returnCode: PayEventSig === hmac(secret, `${Event}&${Payload}`) ? '0' : '40101',
        data: 'ok',
      };
    };
    expect(
      await updateGoodsDelivery(platform, seller.owner, { ...settings, enabled: true }),
    ).toEqual({ queued: 1 });

    await attemptWaiting(platform, seller);
    expect((await seller.read(placed)).status).toBe('paid');
    const checklist = async () =>
      (await getPaymentChecklists(platform, seller.owner, seller)).virtual;
    expect(await checklist()).toMatchObject({ sandboxOrder: false });
    await attemptWaiting(platform, seller);
    expect((await seller.read(placed)).status).toBe('delivered');
    expect(await checklist()).toBeNull();
    expect(JSON.parse(JSON.parse(seller.partner.requests.at(-1).body).Payload).Env).toBe('0');
  });
});

test("a sandbox order is paid in the console, and touches neither the superapp's backend nor the books", async () => {
  const seller = await addSeller(platform);
  const { developer, owner, appid } = seller;
  const live = await seller.order();
  const { id: itemId } = await createItem(platform, developer, {
    appid,
    productId: 'draft',
    name: 'Draft',
    price: 5,
    currency: 'USD',
  });
  const fromDevice = await seller.order(
    seller.signed({ env: 1, productId: 'draft', goodsPrice: 5 }),
  );
  const fromConsole = await createSandboxOrder(platform, developer, { appid, itemId });

  await expect(paySandboxOrder(platform, developer, live)).rejects.toMatchObject({
    code: 'not_payable_here',
  });
  const claim = { orderId: fromDevice.orderId, transactionId: 't', total: 5, currency: 'USD' };
  expect((await seller.report('/payments', claim)).data.reason).toBe('not_found');

  for (const order of [fromDevice, fromConsole]) await paySandboxOrder(platform, developer, order);
  await attemptWaiting(platform, seller);
  const [{ Event, MiniGame }] = seller.pushes();
  expect(MiniGame.PayEventSig).toBe(hmac(seller.sandboxKey, `${Event}&${MiniGame.Payload}`));
  expect((await getPaymentChecklists(platform, developer, seller)).virtual).toBeNull();

  await refundOrder(platform, owner, { ...fromDevice, amount: 5, refundable: 5, reason: 'Test.' });
  expect(await seller.read(fromDevice)).toMatchObject({ status: 'refunded', entries: [] });
  expect([...seller.backend.channel.orders.keys()]).toEqual([live.orderId]);
  expect(seller.backend.channel.refunds.size).toBe(0);
});

describe('xpay', () => {
  test('queries an order, and marks it delivered when the push fails', async () => {
    const seller = await addSeller(platform);
    const placed = await seller.order(seller.signed({ outTradeNo: 'one' }));
    const query = (fields, key) => seller.xpay('query_order', { order_id: 'one', ...fields }, key);
    const provide = () =>
      seller.withToken('/xpay/notify_provide_goods', { order_id: 'one', env: 0 });

    expect((await query()).order).toMatchObject({
      status: 1,
      order_fee: 199,
      paid_fee: 0,
      env_type: 1,
      wx_order_id: placed.orderId,
    });
    expect((await query({}, seller.sandboxKey)).errcode).toBe(268490003);
    expect((await query({ openid: 'other' })).errcode).toBe(268490001);
    expect(await query({ env: 1 }, seller.sandboxKey)).toMatchObject({
      errcode: 268490002,
      order: null,
    });
    expect((await shared.xpay('query_order', { wx_order_id: placed.orderId })).errcode).toBe(
      268490002,
    );
    expect((await provide()).errcode).toBe(268490013);

    await seller.pay(placed);
    expect((await query()).order).toMatchObject({
      status: 3,
      paid_fee: 199,
      left_fee: 199,
      platform_fee_fen: 29,
    });

    expect((await provide()).errcode).toBe(0);
    expect((await query()).order.status).toBe(4);
    expect(await attemptWaiting(platform, seller)).toEqual([]);
  });

  test('refunds in parts, each number once', async () => {
    const seller = await addSeller(platform);
    await seller.buy({ outTradeNo: 'one' });
    const refund = async (refund_order_id, left_fee, refund_fee) =>
      (
        await seller.xpay('refund_order', {
          order_id: 'one',
          refund_order_id,
          left_fee,
          refund_fee,
          refund_reason: '1',
          req_from: '2',
        })
      ).errcode;
    const statusOf = async (order_id) =>
      (await seller.xpay('query_order', { order_id })).order.status;

    expect(await refund('refund-01', 199, 200)).toBe(268490002);
    expect(await refund('refund-01', 199, 100)).toBe(0);
    expect(await refund('refund-01', 199, 100)).toBe(268490014);
    expect(await refund('refund-02', 199, 99)).toBe(268490016);
    expect(await seller.balances()).toEqual({ channel: 199, merchant: -170, commission: -29 });

    await attemptWaiting(platform, seller);
    expect(await refund('refund-01', 99, 99)).toBe(268490004);
    expect(await refund('refund-02', 99, 99)).toBe(0);
    while ((await attemptWaiting(platform, seller)).length > 0);

    expect([await statusOf('one'), await statusOf('refund-02')]).toEqual([5, 8]);
    expect(await seller.balances()).toEqual({ channel: 0, merchant: 0, commission: 0 });
    expect(readPush(seller.partner.requests.at(-1))).toMatchObject({
      Event: 'xpay_refund_notify',
      MchRefundId: 'refund-02',
      RefundFee: 99,
      RetCode: 0,
    });
  });
});

describe('the signature debugger', () => {
  const { signData, paySig, signature } = shared.signed();
  const { appKey, sandboxKey, sessionKey, openid, appid } = shared;
  const debug = (input) =>
    debugSignatures(platform, shared.developer, {
      appid,
      method: game,
      signData,
      paySig,
      signature,
      openid,
      ...input,
    });

  test.for([
    ['paySig', hmac(sandboxKey, `${game}&${signData}`), ['other_environment']],
    ['paySig', hmac(appKey, signData), ['no_prefix']],
    [
      'paySig',
      hmac(appKey, `${program}&${JSON.stringify(JSON.parse(signData), null, 2)}`),
      ['other_prefix', 'written_again'],
    ],
    [
      'paySig',
      createHmac('sha256', appKey).update(`${game}&${signData}`).digest('base64'),
      ['base64'],
    ],
    ['signature', hmac(Buffer.from(sessionKey, 'base64'), signData), ['decoded_session_key']],
    ['signature', paySig, ['app_key_used', 'has_prefix']],
  ])('explains a wrong %s (%#)', async ([name, value, mistakes]) => {
    expect((await debug({ [name]: value }))[name]).toEqual({ state: 'wrong', mistakes });
  });

  test('passes what is right, names a wrong field, and shows no right signature', async () => {
    expect(await debug({})).toMatchObject({
      paySig: { state: 'right' },
      signature: { state: 'right' },
      problem: null,
    });

    const cheap = shared.signed({ goodsPrice: 1 });
    const result = await debug({ signData: cheap.signData });
    expect(result).toMatchObject({
      paySig: { state: 'unexplained' },
      problem: { errCode: -15016 },
    });
    expect(JSON.stringify(result)).not.toMatch(/[0-9a-f]{32}/);
  });
});
