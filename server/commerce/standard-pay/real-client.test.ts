import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Formatter, Rsa } from 'wechatpay-axios-plugin';
import { revokeMerchantKey, rotateMerchantKey } from '@/server/commerce/merchants/merchant-keys';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addMerchant, clientFor } from './testing/merchant';

const { platform, url } = await startTestPlatform();

const failureOf = (call) =>
  call.then(
    () => 'no failure',
    ({ response }) => [response.status, response.data.code ?? JSON.parse(response.data).code],
  );

describe.for([
  ['', 'NOTPAY'],
  ['/openserver', 'WAIT_PAY'],
])('wechatpay-axios-plugin at "%s/"', ([mount, unpaid]) => {
  test('creates, queries, is notified of and refunds a payment', async () => {
    const merchant = await addMerchant(platform, url + mount);
    const prepayId = await merchant.create('order|0001');
    expect(await merchant.create('order|0001')).toBe(prepayId);
    expect((await merchant.query('order|0001')).trade_state).toBe(unpaid);

    const sheet = {
      timeStamp: `${Formatter.timestamp()}`,
      nonceStr: Formatter.nonce(),
      package: `prepay_id=${prepayId}`,
      signType: 'RSA',
    };
    const paySign = Rsa.sign(
      Formatter.joinedByLineFeed(merchant.appid, sheet.timeStamp, sheet.nonceStr, sheet.package),
      merchant.keys.privateKey,
    );
    const open = async (changes, userId) =>
      (await merchant.device('/payments', { ...sheet, paySign, ...changes }, userId)).json;
    expect((await open({ nonceStr: 'other' })).error.code).toBe('bad_pay_sign');
    expect((await open({}, userTwo)).error.code).toBe('prepay_unknown');
    expect(await open()).toMatchObject({
      prepayId,
      total: 12_000,
      description: '乌龙茶',
      merchantName: 'Test merchant',
    });

    await merchant.pay({ prepayId });
    await attemptWaiting(platform, merchant);
    const success = {
      trade_state: 'SUCCESS',
      out_trade_no: 'order|0001',
      attach: 'table 4',
      amount: { total: 12_000 },
    };
    expect(merchant.notification()).toMatchObject({
      event_type: 'TRANSACTION.SUCCESS',
      ...success,
    });
    expect(await merchant.query('order|0001')).toMatchObject(success);
    expect(await failureOf(merchant.close('order|0001'))).toEqual([400, 'INVALID_REQUEST']);

    const { refunds } = merchant.v3.refund.domestic;
    const amount = { refund: 5000, total: 12_000, currency: 'USD' };
    const asked = {
      out_trade_no: 'order|0001',
      out_refund_no: 'refund-1',
      amount,
      notify_url: merchant.partner.url,
    };
    const { data } = await refunds.post(asked);
    expect([data.status, (await refunds.post(asked)).data.refund_id]).toEqual([
      'PROCESSING',
      data.refund_id,
    ]);
    expect(
      await failureOf(
        refunds.post({ ...asked, out_refund_no: 'refund-2', amount: { ...amount, refund: 7001 } }),
      ),
    ).toEqual([400, 'INVALID_REQUEST']);

    while ((await attemptWaiting(platform, merchant)).length > 0);
    expect(merchant.notification()).toMatchObject({
      event_type: 'REFUND.SUCCESS',
      out_refund_no: 'refund-1',
    });
    expect((await refunds._no_.get({ no: 'refund-1' })).data.status).toBe('SUCCESS');
    expect(await merchant.balances()).toEqual({ channel: 7000, merchant: -6958, commission: -42 });
  });

  test('closes an order, and a payment that still arrives goes back', async () => {
    const merchant = await addMerchant(platform, url + mount);
    const prepayId = await merchant.create('order-0002');

    expect((await merchant.close('order-0002')).status).toBe(204);
    expect((await merchant.query('order-0002')).trade_state).toBe('CLOSED');

    await merchant.pay({ prepayId });
    await attemptWaiting(platform, merchant);
    expect((await merchant.query('order-0002')).trade_state).toBe('REFUND');
    expect(await merchant.balances()).toEqual({ channel: 0, merchant: 0, commission: 0 });
  });
});

test("refusals have WeChat Pay's statuses and codes", async () => {
  const [merchant, other] = [await addMerchant(platform, url), await addMerchant(platform, url)];
  const creating = (changes) => failureOf(merchant.create('order-0003', changes));
  await merchant.create('order-0003');

  expect(await creating({ amount: { total: 1, currency: 'USD' } })).toEqual([
    403,
    'OUT_TRADE_NO_USED',
  ]);
  expect(await creating({ amount: { total: 1.5 } })).toEqual([400, 'PARAM_ERROR']);
  expect(await creating({ amount: { total: 1 } })).toEqual([400, 'PARAM_ERROR']);
  expect(await creating({ payer: { openid: other.openid } })).toEqual([400, 'PARAM_ERROR']);
  expect(await creating({ appid: other.appid })).toEqual([400, 'APPID_MCHID_NOT_MATCH']);
  expect(await failureOf(other.query('order-0003'))).toEqual([404, 'ORDER_NOT_EXIST']);

  const forger = clientFor({ ...merchant.keys, privateKey: other.keys.privateKey }, url);
  expect(
    await failureOf(forger.v3.pay.transactions.jsapi.post(merchant.transaction('order-0004'))),
  ).toEqual([401, 'SIGN_ERROR']);

  await updatePaymentSettings(platform, merchant.finance, { ...merchant, standardEnabled: false });
  expect(await failureOf(merchant.create('order-0005'))).toEqual([403, 'NO_AUTH']);
  expect((await merchant.query('order-0003')).trade_state).toBe('NOTPAY');
});

test('a merchant may keep its private key to itself, and a revoked key stops at once', async () => {
  const merchant = await addMerchant(platform, url);
  const pem = {
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  };
  const own = generateKeyPairSync('rsa', { modulusLength: 2048, ...pem });
  const rotate = (publicKey) =>
    rotateMerchantKey(platform, merchant.owner, { appid: merchant.appid, publicKey });

  await expect(rotate(own.privateKey)).rejects.toMatchObject({ code: 'private_key_given' });
  const keys = await rotate(own.publicKey);
  expect(keys.privateKey).toBeNull();

  await revokeMerchantKey(platform, merchant.owner, { merchantKeyId: merchant.keys.id });
  expect(await failureOf(merchant.create('order-0006'))).toEqual([401, 'SIGN_ERROR']);

  const { v3 } = clientFor({ ...keys, privateKey: own.privateKey }, url);
  expect(
    (await v3.pay.transactions.jsapi.post(merchant.transaction('order-0006'))).data,
  ).toHaveProperty('prepay_id');
});
