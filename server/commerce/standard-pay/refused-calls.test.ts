import { expect, test } from 'vitest';
import { requestBinding } from '@/server/commerce/merchants/bind-merchant';
import { listFailedCalls } from '@/server/devices/openserver/call-failures';
import { callFailures } from '@/server/devices/openserver/tables';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { startTestPlatform } from '@/server/testing/test-platform';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { addMerchant, clientFor } from './testing/merchant';

const { platform, url } = await startTestPlatform();
const stranger = await addMerchant(platform, url);

const creating = '/v3/pay/transactions/jsapi';
const querying = '/v3/pay/transactions/out-trade-no/:out_trade_no';

const refused = (call) => expect(call).rejects.toHaveProperty('response');

async function failuresOf({ developer }, appid) {
  const rows = await listFailedCalls(platform, developer, { appid });
  return rows.map((row) => [row.endpoint, row.errcode, row.code, row.count].join(' ')).sort();
}

/** A client with some of the merchant's credentials replaced. */
function misconfigured(merchant, changes) {
  const { pay, refund } = clientFor({ ...merchant.keys, ...changes }, url).v3;

  return {
    create: (fields) => pay.transactions.jsapi.post(merchant.transaction('order-0009', fields)),
    query: (no) => pay.transactions.outTradeNo._no_.get({ no }),
    queryRefund: (no) => refund.domestic.refunds._no_.get({ no }),
  };
}

const forgerOf = (merchant) => misconfigured(merchant, { privateKey: stranger.keys.privateKey });

test("refused calls are among the program's failed calls, with their causes", async () => {
  const merchant = await addMerchant(platform, url);

  await merchant.create('order-0001');
  await refused(merchant.create('order-0002', { amount: { total: 1.5 } }));
  await refused(merchant.create('order-0002', { appid: stranger.appid }));
  await refused(forgerOf(merchant).create());
  await refused(misconfigured(merchant, { serialNo: 'AB12' }).create());

  expect(await failuresOf(merchant, merchant.appid)).toEqual([
    `${creating} 400 invalid_input 1`,
    `${creating} 400 other_merchant 1`,
    `${creating} 401 bad_merchant_signature 1`,
    `${creating} 401 merchant_key_unknown 1`,
  ]);
  expect(await listFailedCalls(platform, merchant.developer, merchant)).toContainEqual(
    expect.objectContaining({
      address: '127.0.0.1',
      cause: { en: expect.stringContaining('amount.total'), 'zh-CN': expect.any(String) },
    }),
  );
  expect(await failuresOf(stranger, stranger.appid)).toEqual([]);
});

test('among programs that share keys, a call goes to that of its order, or to all if it is authentic', async () => {
  const merchant = await addMerchant(platform, url);
  const { owner, finance, teamId, mchid } = merchant;
  const { appid } = await createProgram(platform, owner, {
    teamId,
    name: 'Second',
    kind: 'program',
  });
  await approveRequest(platform, finance, await requestBinding(platform, owner, { appid, mchid }));

  await merchant.pay({ prepayId: await merchant.create('order-0001') });
  await merchant.v3.refund.domestic.refunds.post({
    out_trade_no: 'order-0001',
    out_refund_no: 'refund-1',
    amount: { refund: 1, total: 12_000 },
  });

  const forger = forgerOf(merchant);
  await refused(forger.query('order-0001'));
  await refused(forger.queryRefund('refund-1'));
  await refused(forger.query('order-none'));
  await refused(merchant.query('order-none'));

  expect(await failuresOf(merchant, merchant.appid)).toEqual([
    `${querying} 401 bad_merchant_signature 1`,
    `${querying} 404 order_unknown 1`,
    '/v3/refund/domestic/refunds/:out_refund_no 401 bad_merchant_signature 1',
  ]);
  expect(await failuresOf(merchant, appid)).toEqual([`${querying} 404 order_unknown 1`]);
});

test('calls without a valid signature add one row for each route and cause, whatever they name', async () => {
  const merchant = await addMerchant(platform, url);
  const keyless = misconfigured(merchant, { serialNo: 'AB12' });
  const before = await platform.db.$count(callFailures);

  for (const n of [1, 2, 3]) {
    await refused(forgerOf(merchant).query(`order-${n}`));
    await refused(keyless.query(`order-${n}`));
    await refused(keyless.create({ appid: `mp${String(n).repeat(16)}` }));
  }
  await refused(forgerOf(merchant).create({ appid: ['\0'], out_trade_no: '\0' }));

  expect(await failuresOf(merchant, merchant.appid)).toEqual([
    `${creating} 401 bad_merchant_signature 1`,
    `${querying} 401 bad_merchant_signature 3`,
  ]);
  expect(await platform.db.$count(callFailures)).toBe(before + 2);
});
