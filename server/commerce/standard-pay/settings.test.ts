import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listOrders } from '@/server/commerce/orders/read-orders';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { getProgramPayments } from '@/server/commerce/payments/program-payments';
import { packageRoot } from '@/server/package-root';
import { attemptWaiting } from '@/server/testing/deliveries';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { judgeNoticeReply } from './notice-reply';
import { addMerchant } from './testing/merchant';
import { updateStandardSettings } from './update-settings';

const { platform, url } = await startTestPlatform();

const failureOf = (attempt) =>
  attempt.then(
    () => 'none',
    ({ response }) => response.data,
  );

async function addShop(currencies) {
  const merchant = await addMerchant(platform, url);
  const { superappId, appid, finance, owner } = merchant;
  await updatePaymentSettings(platform, finance, { superappId, currencies });

  return {
    ...merchant,
    configure: (changes, person = owner) =>
      updateStandardSettings(platform, person, { appid, ...changes }),

    async sell(number, changes) {
      await merchant.pay({ prepayId: await merchant.create(number, changes) });
      const { items } = await listOrders(platform, finance, { scopeId: appid, search: number });
      return { orderId: items[0].id };
    },
  };
}

const inFen = { amount: { total: 9900 } };

test('an order with no currency is in CNY, and never in whichever one is enabled', async () => {
  const [dollars, both] = [await addShop(['USD']), await addShop(['USD', 'CNY'])];

  expect(await failureOf(dollars.create('order-0001', inFen))).toMatchObject({
    code: 'PARAM_ERROR',
    message: expect.stringContaining('is in CNY, which the superapp has not enabled'),
  });

  await both.create('order-0001', { amount: { total: 9900, currency: '' }, time_expire: '' });
  expect((await both.query('order-0001')).amount).toEqual({ total: 9900, currency: 'CNY' });
});

test('an owner chooses the default currency, and a refund in CNY then means that one', async () => {
  const shop = await addShop(['USD', 'JPY']);
  await expect(shop.configure({ defaultCurrency: 'USD' }, shop.developer)).rejects.toMatchObject({
    code: 'role_too_weak',
  });
  await expect(shop.configure({ defaultCurrency: 'EUR' })).rejects.toMatchObject({
    code: 'currency_off',
  });

  await shop.configure({ defaultCurrency: 'USD' });
  expect((await auditOf(platform, shop.appid))[0]).toMatchObject({
    action: 'payment.configure_standard',
    after: { defaultCurrency: 'USD' },
  });

  await shop.sell('order-0001', inFen);
  await shop.sell('order-0002', { amount: { total: 9900, currency: 'JPY' } });
  const refund = (out_trade_no) =>
    shop.v3.refund.domestic.refunds.post({
      ...{ out_trade_no, out_refund_no: out_trade_no, notify_url: '' },
      amount: { refund: 100, total: 9900, currency: 'CNY' },
    });

  expect((await refund('order-0001')).data.amount).toMatchObject({ refund: 100, currency: 'USD' });
  expect((await failureOf(refund('order-0002'))).code).toBe('INVALID_REQUEST');
});

test('the migration keeps the currency of programs that could leave it out before', async () => {
  const shops = [await addShop(['USD']), await addShop(['USD']), await addShop(['USD', 'JPY'])];
  await shops[0].create('order-0001');
  await shops[2].create('order-0001');

  const folder = join(packageRoot, 'drizzle');
  const name = (await readdir(folder)).find((one) => one.endsWith('_standard_pay_settings.sql'));
  const statements = (await readFile(join(folder, name), 'utf8')).split('--> statement-breakpoint');
  await platform.db.$client.unsafe(statements.at(-1));

  const stored = await Promise.all(
    shops.map((shop) => getProgramPayments(platform, shop.owner, shop)),
  );
  expect(stored.map(({ standard }) => standard.defaultCurrency)).toEqual(['USD', 'CNY', 'CNY']);
});

test('a refund from the console waits for the refund URL, and is sent until it is acknowledged', async () => {
  const shop = await addShop(['USD']);
  const order = await shop.sell('order-0001');
  await attemptWaiting(platform, shop);

  const paths = () =>
    shop.partner.requests.filter(({ method }) => method === 'POST').map(({ path }) => path);
  async function problemsAfterAttempt() {
    await attemptWaiting(platform, shop);
    return (await shop.read(order)).waitingRefundNotices.map(({ problem }) => problem.en);
  }

  await shop.refund(order, 500);
  await attemptWaiting(platform, shop);
  expect(await problemsAfterAttempt()).toEqual([
    expect.stringContaining('no refund notification URL'),
  ]);
  expect(paths()).toEqual(['/paid']);

  shop.partner.answer = () => ({ code: 'FAIL', message: 'No such order' });
  expect(await shop.configure({ refundNotifyUrl: `${shop.partner.url}/refunded` })).toEqual({
    resumed: 1,
  });
  expect(await problemsAfterAttempt()).toEqual([expect.stringContaining('FAIL. No such order')]);

  shop.partner.answer = () => ({ code: 'SUCCESS' });
  expect(await problemsAfterAttempt()).toEqual([]);
  expect(paths()).toEqual(['/paid', '/refunded', '/refunded']);
  expect(shop.notification()).toMatchObject({
    event_type: 'REFUND.SUCCESS',
    amount: { refund: 500 },
  });
});

test('a payment whose notification is answered with FAIL is not delivered', async () => {
  const shop = await addShop(['USD']);
  shop.partner.answer = () => ({ code: 'FAIL' });
  const order = await shop.sell('order-0001');

  await attemptWaiting(platform, shop);
  expect(await shop.read(order)).toMatchObject({
    status: 'paid',
    delivery: { status: 'retrying' },
  });
});

test.for([
  ['', true],
  ['success', true],
  ['{"code":"SUCCESS","message":"fail-safe"}', true],
  ['{"code":0}', true],
  ['{"code":200}', true],
  ['<xml><return_code><![CDATA[SUCCESS]]></return_code></xml>', true],
  ['fail', false],
  ['{"code":500,"msg":"系统异常"}', false],
  ['<xml><return_code><![CDATA[FAIL]]></return_code></xml>', false],
])('the reply %j acknowledges: %s', ([body, acknowledges]) => {
  expect(judgeNoticeReply(body) === null).toBe(acknowledges);
});
