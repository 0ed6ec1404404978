import { createHmac } from 'node:crypto';
import { expect } from '@playwright/test';
import { test } from './support/backends';
import { chooseAction, expectAccessible, takeSecret, visit } from './support/pages';
import {
  button,
  chooseFiles,
  confirm,
  expectUnavailable,
  openDialog,
  seedProgram,
} from './support/programs';
import { openShop } from './support/shop';

async function seedSeller(cast) {
  const seeded = await seedProgram(cast);
  await seeded.admin.api.payments.updateSettings.mutate({
    superappId: seeded.superapp.id,
    virtualEnabled: true,
    currencies: ['EUR'],
  });

  return seeded;
}

test('an import names a bad row, asks about an ambiguous amount, and takes all or nothing', async ({
  cast,
}) => {
  const { owner, path } = await seedSeller(cast);
  const page = await owner.open(`${path}/payments/items`);
  const dialog = await openDialog(page, 'Import');

  const choose = (rows: string) =>
    chooseFiles(page, 'Choose a file', {
      name: 'items.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`Sample price list\nproduct_id;name;price\n007;Gem;1,99 €\n${rows}`),
    });

  await choose('chest;Chest;free\n');
  await expect(dialog.getByRole('row', { name: /Chest/ })).toContainText('free');
  await expect(dialog).toContainText('1 row has a problem');
  await expectUnavailable(page, 'Import as drafts', /Correct the file/);
  await expectAccessible(page);

  await choose('chest;Chest;1.250\n');
  await expectUnavailable(page, 'Import as drafts', /Answer the question/);
  await expect(dialog).toContainText(/which is between \d+ and \d+/);
  await dialog.getByRole('radio', { name: 'A point marks the decimals' }).click();
  await expect(dialog.getByRole('row', { name: /Chest/ })).toContainText('€1.25');
  await dialog.getByRole('radio', { name: 'A comma marks the decimals' }).click();
  await expect(dialog).toContainText('€1,250.00');
  await confirm(page, 'Import as drafts');

  await expect(page.getByRole('row', { name: /Gem/ })).toContainText('007€1.99Draft');
  await expect(page.getByRole('row', { name: /Chest/ })).toContainText('€1,250.00');
});

test('the checklist leads to a delivered sandbox order, and the debugger names a mistake', async ({
  cast,
  backends,
}) => {
  const seeded = await seedSeller(cast);
  const { owner, appid, path } = seeded;
  const shop = await openShop(backends, seeded);
  await owner.api.items.create.mutate({
    appid,
    productId: 'gem',
    name: 'Gem',
    price: 199,
    currency: 'EUR',
  });

  const page = await owner.open(`${path}/payments`);
  await expect(page.getByText(/^3 of 9/)).toBeVisible();
  await page.getByRole('link', { name: 'Open keys' }).click();
  await page.getByRole('button', { name: /Generate.*Sandbox AppKey/ }).click();
  const appKey = await takeSecret(page);

  await page.getByRole('link', { name: 'Virtual items' }).click();
  await chooseAction(page, 'gem', 'Create a sandbox order');
  await button(page, 'Pay in the sandbox').click();
  await expect(page.getByText('The developer’s backend acknowledged the delivery')).toBeVisible();

  await button(await openDialog(page, 'Attempts and replay'), 'Replay').click();
  await expect.poll(() => shop.partner.events).toMatchObject([{ Env: 1 }, { Env: 1 }]);

  await visit(page, `${path}/payments`);
  await expect(page.getByText(/^5 of 9/)).toBeVisible();

  const offer = { superappId: seeded.superapp.id, standardEnabled: true };
  await seeded.admin.api.payments.updateSettings.mutate(offer);
  await visit(page, `${path}/payments`);
  await expect(page.getByText('Take your first standard payment')).toHaveCount(0);
  await openDialog(page, 'Ask for access to standard payment');
  await confirm(page, 'Send the request');
  await expect(page.getByText('Take your first standard payment')).toBeVisible();
  await expect(page.getByText(/^1 of 7/)).toBeVisible();

  await page.getByRole('link', { name: 'Signature debugger' }).click();
  const order = { env: 1, productId: 'gem', goodsPrice: 199, currencyType: 'EUR', buyQuantity: 1 };
  const signData = JSON.stringify({ ...order, outTradeNo: 'one' });
  await page.getByLabel('signData').fill(signData);

  async function check(signed: string) {
    await page.getByLabel('paySig').fill(createHmac('sha256', appKey).update(signed).digest('hex'));
    await button(page, 'Check').click();
  }

  await check(signData);
  await expect(page.getByText('Only signData was signed.')).toBeVisible();
  await expectAccessible(page);

  await check(`requestVirtualPayment&${signData}`);
  await expect(page.getByText('paySig is right')).toBeVisible();
});

test("an import shows a row's whole problem on a phone, in Chinese", async ({ cast }) => {
  const { owner, path } = await seedSeller(cast);
  const phone = await cast.visitor({
    locale: 'zh-CN',
    viewport: { width: 390, height: 844 },
    storageState: await owner.context.storageState(),
  });
  const page = await phone.open(`${path}/payments/items`);
  const dialog = await openDialog(page, '导入');

  const buffer = Buffer.from('product_id,name,price\nchest,Chest,free\n');
  await chooseFiles(page, '选择文件', { name: 'items.csv', mimeType: 'text/csv', buffer });

  await expect(dialog.getByText(/free/).filter({ visible: true })).toBeInViewport({ ratio: 1 });
});
