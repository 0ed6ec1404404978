import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { callAtrium } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { test } from './support/backends';
import { chooseAction, expectAccessible, takeSecret, visit } from './support/pages';
import { button, confirm, expectUnavailable, openDialog, seedProgram } from './support/programs';
import { openShop } from './support/shop';

test('from enabling payment to a delivered order, its refund and the statement', async ({
  cast,
  backends,
}) => {
  test.slow();

  const seeded = await seedProgram(cast);
  const { superapp, team, admin, owner, path } = seeded;
  await seeded.addVersion('1.0.0', 'live');
  const shop = await openShop(backends, seeded);

  const place = `/superapps/${superapp.id}`;
  const desk = await admin.open(`${place}/payments`);
  const page = await owner.open(`${path}/payments`);

  const openInbox = () => visit(desk, `${place}/inbox`);

  async function approveNext(shown: string, findIt = openInbox) {
    await findIt();
    await desk.getByRole('table').getByRole('link').first().click();
    await expect(desk.getByRole('main')).toContainText(shown);
    await openDialog(desk, 'Approve');
    await confirm(desk, 'Approve');
  }

  await test.step('the admin enables payment and registers a merchant', async () => {
    await expectUnavailable(page, 'Ask for access to virtual payment', /has not turned/);

    const desktop = page.viewportSize();
    await page.setViewportSize({ width: 390, height: 844 });
    const access = await page.getByRole('table', { name: 'Payment access' }).boundingBox();
    expect(access.x + access.width).toBeLessThanOrEqual(390 - access.x);
    await page.setViewportSize(desktop);

    await expectAccessible(desk);

    await desk.getByRole('link', { name: 'Set the terms' }).click();
    await desk.getByLabel('Currencies').fill('usd');
    await desk.getByLabel('Commission, virtual').fill('15.005');
    await button(desk, 'Save').click();
    await expect(desk.getByLabel('Commission, virtual')).toHaveAccessibleDescription(
      /two decimals/,
    );

    await desk.getByLabel('Commission, virtual').fill('15');
    await button(desk, 'Save').click();
    await expect(desk.getByLabel('Currencies')).toHaveValue('USD');
    await desk.getByRole('switch', { name: 'Virtual payment' }).click();
    await expect(desk.getByRole('switch', { name: 'Virtual payment' })).toBeChecked();
    await expectAccessible(desk);

    await desk.getByRole('link', { name: 'Merchants' }).click();
    const dialog = await openDialog(desk, 'Register a merchant');
    await dialog.getByLabel('Name').fill('Test merchant');
    await dialog.getByLabel('Merchant number').fill('1900000001');
    await confirm(desk, 'Register');
    await expectAccessible(desk);
  });

  await test.step('the owner binds it, gets access and an AppKey', async () => {
    await visit(page, `${path}/payments`);
    await expectAccessible(page);
    await (await openDialog(page, 'Bind a merchant'))
      .getByLabel('Merchant number')
      .fill('1900000001');
    await confirm(page, 'Send the request');
    await approveNext('1900000001');

    await openDialog(page, 'Ask for access to virtual payment');
    await confirm(page, 'Send the request');
    await approveNext('15%', async () => {
      await visit(desk, `${place}/payments/merchants`);
      await desk.getByRole('link', { name: 'Open the inbox' }).click();
      await expect(desk).toHaveURL(/inbox\?type=payment_access&search=Test\+program$/);
    });
    await expect(page.getByRole('cell', { name: 'In force', exact: true })).toHaveCount(2);

    await page.getByRole('link', { name: 'Payment keys' }).click();
    await page.getByRole('button', { name: /Generate.*Live AppKey/ }).click();
    shop.config.appKey = await takeSecret(page);

    await openDialog(page, 'Generate merchant keys');
    await button(page.getByRole('dialog'), 'Generate merchant keys').click();
    expect(await download(page, 'Download your private key')).toMatch(
      /^-----BEGIN PRIVATE KEY-----\n/,
    );
    await takeSecret(page);
    await expectAccessible(page);
  });

  await test.step('an item is registered, approved and released', async () => {
    await page.getByRole('link', { name: 'Virtual items' }).click();
    const dialog = await openDialog(page, 'New item');
    await dialog.getByLabel('Item ID').fill('gem');
    await dialog.getByLabel('Name').fill('Gem');
    await dialog.getByLabel('Price').fill('1.99');
    await confirm(page, 'Save as draft');

    await openDialog(page, 'Submit all');
    await confirm(page, 'Submit');
    await approveNext('$1.99');
    await openDialog(page, 'Release all');
    await confirm(page, 'Release');

    await (await chooseAction(page, 'gem', 'Edit')).getByLabel('Price').fill('2.49');
    await confirm(page, 'Save as draft');
    await expect(page.getByRole('row', { name: /Gem/ })).toContainText('$1.99$2.49 once released');
    await expectAccessible(page);
  });

  shop.config.items = [{ productId: 'gem', price: 199, currency: 'USD' }];
  const outTradeNo = await shop.buy('gem');

  await test.step('the order is found, delivered, and refunded in two parts', async () => {
    await page.keyboard.press('Control+k');
    await page.getByRole('dialog').getByRole('combobox').fill(outTradeNo);
    await page.getByRole('option', { name: /Gem/ }).click();
    await expect(page.getByText('The developer’s backend acknowledged the delivery')).toBeVisible();
    expect(shop.partner.events).toMatchObject([{ OutTradeNo: outTradeNo, Env: 0 }]);

    const dialog = await openDialog(page, 'Refund');
    await dialog.getByLabel('Amount').fill('1');
    await dialog.getByLabel('Reason').fill('Goodwill');
    await dialog.locator('[type=submit]').click();
    await expect(dialog).toContainText('$0.99 stays refundable');
    await confirm(page, 'Refund $1.00');

    await expect(page.getByText('The refund of $1.00 was confirmed')).toBeVisible();
    expect([...shop.channel.refunds.values()]).toMatchObject([{ amount: 100 }]);
    await expectAccessible(page);

    await visit(desk, `${place}/payments/statements`);
    await expect(desk.getByRole('row', { name: team.name })).toContainText('$1.99$1.00$0.14$0.85');
    expect(await download(desk, 'Export totals')).toContain('USD,1,1.99,1,1.00,0.14,0.85');
    expect(await download(desk, 'Export every line')).toContain(outTradeNo);
    await expectAccessible(desk);

    await openDialog(page, 'Refund');
    await dialog.getByLabel('Reason').fill('The rest');

    // Enter is held down through the review step, which it must not answer.
    await dialog.getByLabel('Amount').focus();
    await page.keyboard.down('Enter');
    await expect(button(dialog, 'Refund $0.99')).toBeEnabled();
    await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await expect(button(dialog, 'Refund $0.99')).not.toHaveAttribute('aria-busy');

    // The superapp's backend refuses Atrium's calls, and reports the first try as failed.
    const { signingKey } = shop.hostConfig;
    shop.hostConfig.signingKey = 'another key';
    await confirm(page, 'Refund $0.99');
    await expect(page.getByText('has not settled the refund of $0.99')).toBeVisible();
    await expect(page.getByText('The backend refused the signature')).toBeVisible();
    await expect(page.getByText('ask an admin of the superapp')).toBeVisible();

    const orderId = page.url().split('/').at(-1);
    const { refunds } = await owner.api.orders.get.query({ orderId });
    const report = { refundId: refunds.at(-1).id, state: 'failed' };
    await callAtrium({ ...shop.hostConfig, signingKey }, '/host/v1/refunds', report);
    await expect(page.getByText('the user was not paid back')).toBeVisible();

    await openDialog(page, 'Refund');
    await dialog.getByLabel('Reason').fill('The rest, again');
    await dialog.locator('[type=submit]').click();
    await confirm(page, 'Refund $0.99');
    await expect(page.getByText('has not settled the refund of $0.99')).toBeVisible();
    await expect(page.getByText('the user was not paid back')).toHaveCount(0);

    // Its admin replays the second try once the backend is mended.
    await visit(desk, page.url());
    const attempts = await openDialog(desk, 'Refund attempts and replay');
    shop.hostConfig.signingKey = signingKey;
    await button(attempts, 'Replay').click();
    await expect(page.getByText('The refund of $0.99 was confirmed')).toBeVisible();
    await expect(page.getByText('has not settled')).toHaveCount(0);
    await expectUnavailable(page, 'Refund', /All of it is refunded/);
  });

  await test.step('the books and the audit log show it', async () => {
    await visit(page, `/teams/${team.id}/payments/statements`);
    await expect(page.getByRole('row', { name: /Test merchant/ })).toContainText(
      '$1.99$1.99$0.00$0.00',
    );

    await visit(page, `${path}/payments`);
    await expect(page.getByRole('heading', { name: 'Revenue' })).toBeVisible();
    await expect(page.getByText('Sell your first item')).toHaveCount(0);

    await visit(desk, `${place}/payments/orders`);
    await expect(desk.getByRole('row', { name: outTradeNo })).toContainText('Refunded');
    expect(await download(desk, /Export/)).toContain(outTradeNo);
    await expectAccessible(desk);

    await visit(desk, `${place}/audit`);
    await expect(desk.getByRole('row', { name: outTradeNo }).first()).toContainText('$0.99');
  });
});

async function download(page, name: string | RegExp) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name }).click(),
  ]);

  return readFile(await file.path(), 'utf8');
}
