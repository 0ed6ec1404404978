import { expect } from '@playwright/test';
import { test } from './support/backends';
import { expectAccessible, visit } from './support/pages';
import { button, chooseFiles, confirm, openDialog, seedProgram } from './support/programs';
import { openShop } from './support/shop';

test('the money pages name the superapp’s zone, and say what cannot be bought or told', async ({
  cast,
  backends,
}) => {
  const seeded = await seedProgram(cast);
  const { superapp, admin, owner, appid, path } = seeded;
  const [superappId, mchid] = [superapp.id, '1900000001'];
  await seeded.addVersion('1.0.0', 'live');
  const shop = await openShop(backends, seeded);

  // At any hour, one of these two has another date than the browser's UTC.
  const timeZone = new Date().getUTCHours() < 11 ? 'Pacific/Pago_Pago' : 'Pacific/Kiritimati';
  await admin.api.superapps.update.mutate({ superappId, timeZone });
  await admin.api.payments.updateSettings.mutate({
    superappId,
    virtualEnabled: true,
    standardEnabled: true,
    currencies: ['USD'],
  });
  await admin.api.merchants.register.mutate({ superappId, mchid, name: 'Test merchant' });

  const approve = ({ requestId }) => admin.api.requests.approve.mutate({ requestId });
  const page = await owner.open(`${path}/payments/items`);

  await test.step('a split price is asked about, and an item is released that nobody can buy', async () => {
    const dialog = await openDialog(page, 'Import');
    const buffer = Buffer.from('product_id,name,price,description\ngem,Gem,1,299.00\n');
    await chooseFiles(page, 'Choose a file', { name: 'items.csv', mimeType: 'text/csv', buffer });
    await dialog.getByText('The price is 1,299.00').click();
    await expect(dialog.getByRole('row', { name: /Gem/ })).toContainText('$1,299.00');
    await confirm(page, 'Import as drafts');

    await approve(await owner.api.items.submit.mutate({ appid }));
    await visit(page, `${path}/payments/items`);
    await expect(await openDialog(page, 'Release all')).toContainText(
      'no access to virtual payment',
    );
    await confirm(page, 'Release');
    await expect(page.getByText('Released, but it cannot be bought yet')).toBeVisible();
  });

  await approve(await owner.api.merchants.requestBinding.mutate({ appid, mchid }));
  for (const type of ['virtual', 'standard']) {
    await approve(await owner.api.payments.requestAccess.mutate({ appid, type }));
  }
  shop.config.appKey = (await owner.api.appKeys.rotate.mutate({ appid, env: 'live' })).secret;
  shop.config.items = [{ productId: 'gem', price: 129_900, currency: 'USD' }];
  await shop.buy('gem');

  await test.step('the order is found on revenue’s day, and its refund waits for the channel', async () => {
    const { to: day } = await owner.api.books.revenue.query({ scopeId: appid });
    await visit(page, `${path}/payments/orders?from=${day}&to=${day}`);
    await expect(page.getByText(`Time zone: ${timeZone}`)).toBeVisible();

    const shown = new Date(day).toLocaleDateString('en-US', {
      dateStyle: 'medium',
      timeZone: 'UTC',
    });
    await expect(page.getByRole('row', { name: /Gem/ })).toContainText(shown);
    await page.getByRole('link', { name: /Gem/ }).click();
    await expect(page.getByText('The developer’s backend has it.')).toBeVisible();
    await expect(page.getByRole('list', { name: 'Timeline' })).toContainText(shown);

    await owner.api.push.switch.mutate({ appid, enabled: false });
    const orderId = page.url().split('/').at(-1);
    await owner.api.orders.refund.mutate({
      orderId,
      amount: 100,
      refundable: 129_900,
      reason: 'Goodwill',
    });
    await expect(page.getByText('has not been told of a refund')).toBeVisible({ timeout: 40_000 });
    await expectAccessible(page);
  });

  await test.step('the owner chooses the currency and the refund URL of standard payment', async () => {
    await visit(page, `${path}/payments`);
    const card = page.locator('#standard');
    await expect(card).toContainText('has not enabled CNY');

    const refundNotifyUrl = `${shop.partner.url}/refunded`;
    await card.getByLabel('Default currency').selectOption('USD');
    await card.getByLabel('Refund notification URL').fill(refundNotifyUrl);
    await button(card, 'Save').click();
    await expect(page.getByText('Settings saved')).toBeVisible();
    await expectAccessible(page);

    const { standard } = await owner.api.payments.ofProgram.query({ appid });
    expect(standard).toEqual({ defaultCurrency: 'USD', refundNotifyUrl });
  });
});
