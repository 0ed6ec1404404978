import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { rotateMerchantKey } from '@/server/commerce/merchants/merchant-keys';
import { attemptWaiting } from '@/server/testing/deliveries';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';

const { platform, url } = await startTestPlatform();

/** The page's code blocks as one module, set up with what the console hands out. */
async function loadExample(seller, baseUrl) {
  const page = await readFile(
    join(import.meta.dirname, '../../../docs/standard-payment.md'),
    'utf8',
  );
  const blocks = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);
  const keys = await rotateMerchantKey(platform, seller.owner, seller);

  const folder = await mkdtemp(join(tmpdir(), 'atrium-manual-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'apiclient_key.pem'), keys.privateKey);
  await writeFile(join(folder, 'platform_public_key.pem'), keys.platformPublicKey);
  await writeFile(join(folder, 'example.mjs'), blocks.join('\n'));

  vi.stubEnv('ATRIUM_OPENSERVER_URL', baseUrl);
  vi.stubEnv('ATRIUM_APPID', seller.appid);
  vi.stubEnv('ATRIUM_MCHID', keys.mchid);
  vi.stubEnv('ATRIUM_SERIAL_NO', keys.serialNo);
  vi.stubEnv('ATRIUM_API_V3_KEY', keys.apiV3Key);
  vi.stubEnv('ATRIUM_KEY_FOLDER', folder);
  return import(join(folder, 'example.mjs'));
}

test.for([
  ['', 'NOTPAY'],
  ['/openserver', 'WAIT_PAY'],
])('the code in the manual takes and refunds a payment at "%s/"', async ([mount, unpaid]) => {
  const seller = await addSeller(platform);
  const example = await loadExample(seller, url + mount);
  const { openid, partner } = seller;
  const outTradeNo = 'order|0001';
  const sale = { outTradeNo, total: 1200, currency: 'USD', notifyUrl: `${partner.url}/paid` };
  const order = { ...sale, description: '乌龙茶', openid };

  const sheet = await seller.device('/payments', await example.createOrder(order));
  expect(sheet.json).toMatchObject({ description: '乌龙茶', total: 1200 });
  expect((await example.queryOrder(outTradeNo)).trade_state).toBe(unpaid);

  await seller.pay(sheet.json);
  await attemptWaiting(platform, seller);
  const { headers, body } = partner.requests.at(-1);
  const paid = { out_trade_no: outTradeNo, trade_state: 'SUCCESS', amount: { total: 1200 } };
  expect(example.readNotification(headers, body)).toMatchObject({
    event_type: 'TRANSACTION.SUCCESS',
    ...paid,
  });
  expect(() => example.readNotification(headers, `${body} `)).toThrow('Not from Atrium');
  expect(await example.queryOrder(outTradeNo)).toMatchObject(paid);

  const refund = (outRefundNo, amount) =>
    example.refundOrder({ ...sale, outRefundNo, refund: amount });
  expect((await refund('refund@1', 500)).status).toBe('PROCESSING');
  await expect(refund('refund@2', 701)).rejects.toThrow(/^400 .*INVALID_REQUEST/);

  while ((await attemptWaiting(platform, seller)).length > 0);
  const told = partner.requests.at(-1);
  expect(example.readNotification(told.headers, told.body)).toMatchObject({
    event_type: 'REFUND.SUCCESS',
    refund_status: 'SUCCESS',
    amount: { refund: 500 },
  });
  expect((await example.queryRefund('refund@1')).status).toBe('SUCCESS');

  await example.createOrder({ ...order, outTradeNo: 'order-0002' });
  await example.closeOrder('order-0002');
  expect((await example.queryOrder('order-0002')).trade_state).toBe('CLOSED');
});
