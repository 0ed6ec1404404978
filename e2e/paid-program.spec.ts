import { expect } from '@playwright/test';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { test } from './support/backends';
import { openHost, screenOf, showing } from './support/container';
import { button, seedProgram } from './support/programs';

async function putOnSale({ superapp, admin, owner, appid }, price) {
  const [superappId, mchid] = [superapp.id, '1900000001'];

  await admin.api.payments.updateSettings.mutate({
    superappId,
    virtualEnabled: true,
    currencies: [price.currency],
    virtualRate: 1500,
  });
  await admin.api.merchants.register.mutate({ superappId, mchid, name: 'Test merchant' });

  const approve = ({ requestId }) => admin.api.requests.approve.mutate({ requestId });
  await approve(await owner.api.merchants.requestBinding.mutate({ appid, mchid }));
  await approve(await owner.api.payments.requestAccess.mutate({ appid, type: 'virtual' }));
  await owner.api.payments.setPrice.mutate({ appid, price });
}

test('a paid program opens once it is bought, is not sold twice, and closes with its refund', async ({
  cast,
  backends,
}) => {
  const program = await seedProgram(cast);
  const { superapp, admin, owner, appid, path } = program;
  await program.addVersion('1.0.0', 'live', showing('For buyers'));
  const { config, backend } = await backends.connect(superapp);
  await putOnSale(program, { amount: 299, currency: 'USD' });

  const sheets = [];
  let isWilling = false;
  const { page, open, restart } = await openHost(cast, program, {
    getToken: () => mintUserToken(config, 'sample-user-1'),
    async pay(sheet) {
      sheets.push(sheet);
      return isWilling && (await backend.channel.pay(sheet.prepayId)).paid;
    },
  });

  expect(await open()).toBe('purchase_needed');
  expect(sheets).toMatchObject([{ total: 299, currency: 'USD', description: 'Test program' }]);
  await expect(page.locator('iframe')).toHaveCount(0);

  isWilling = true;
  expect(await open()).toBe('opened');
  await expect(screenOf(page).getByText('For buyers')).toBeVisible();

  isWilling = false;
  await restart();
  expect(await open()).toBe('opened');
  expect(sheets).toHaveLength(2);

  const { orderId } = sheets[1];
  await admin.api.orders.refund.mutate({ orderId, amount: 299, refundable: 299, reason: 'Test' });
  await expect
    .poll(async () => (await admin.api.orders.list.query({ scopeId: appid })).items)
    .toContainEqual(expect.objectContaining({ id: orderId, status: 'refunded' }));

  await restart();
  expect(await open()).toBe('purchase_needed');

  await admin.api.payments.updateSettings.mutate({
    superappId: superapp.id,
    virtualEnabled: false,
  });
  expect(await open()).toBe('not_for_sale');
  await expect(page.getByRole('alert')).toHaveText('This program cannot be bought right now.');
  await expect(
    (await owner.open(`${path}/payments`)).getByText(/cannot be bought now/),
  ).toBeVisible();
});

test('a program that opens a paid one gets the user back if they do not buy', async ({
  cast,
  backends,
}) => {
  const paid = await seedProgram(cast, 'Paid program');
  const free = await seedProgram(cast, 'Free program', { superapp: paid.superapp });
  const code = `{ go() {
    wx.navigateToMiniProgram({ appId: '${paid.appid}', fail: (told) => this.setData(told) });
  } }`;
  await Promise.all([
    paid.addVersion('1.0.0', 'live', showing('For buyers')),
    free.addVersion('1.0.0', 'live', showing('<view bindtap="go">Go</view>{{errMsg}}', code)),
  ]);
  const { config, backend } = await backends.connect(paid.superapp);
  await putOnSale(paid, { amount: 299, currency: 'USD' });

  let isWilling = false;
  const { page, open } = await openHost(cast, free, {
    getToken: () => mintUserToken(config, 'sample-user-1'),
    pay: async ({ prepayId }) => isWilling && (await backend.channel.pay(prepayId)).paid,
  });
  const go = async () => {
    await screenOf(page).getByText('Go', { exact: true }).click();
    await button(page, 'Open').click();
  };

  await open();
  await go();
  await expect(screenOf(page).getByText('navigateToMiniProgram:fail cancel')).toBeVisible();

  isWilling = true;
  await go();
  await expect(screenOf(page).getByText('For buyers')).toBeVisible();
});
