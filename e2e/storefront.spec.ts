import { expect } from '@playwright/test';
import { test } from './support/cast';
import { screenOf, sharedDemo } from './support/container';
import { expectAccessible } from './support/pages';
import { button } from './support/programs';

test('a user opens the shop, signs in and buys an item, and the console shows it', async ({
  cast,
}) => {
  const { superapp, programs, people } = await sharedDemo();
  const { appid } = programs.shop;
  const owner = await cast.signedIn(people.owner);
  const { context } = await cast.visitor({ viewport: { width: 390, height: 760 } });
  const page = await context.newPage();

  async function launches() {
    const hour = Math.floor(Date.now() / 3_600_000);
    const [from, to] = [hour - 1, hour + 2].map((n) => new Date(n * 3_600_000).toISOString());
    const reply = await owner.context.request.get(`/api/v1/programs/${appid}/analytics/summary`, {
      params: { from, to },
    });
    return (await reply.json()).launches;
  }
  const before = await launches();

  await page.goto(superapp.backendUrl);
  const listed = page.getByRole('region', { name: 'Programs' }).getByRole('button');
  await button(page, 'Games').click();
  await expect(listed).toHaveText([/Sample Catch Game/]);
  await button(page, 'All').click();
  await page.getByRole('searchbox').fill('tea shop');
  await expect(listed).toHaveText([/Sample Tea Shop/]);
  await listed.click();

  const shop = screenOf(page);
  await shop.getByText('Tea club').click();
  await shop.getByText('Sign in', { exact: true }).click();
  await shop.getByText('Buy', { exact: true }).first().click();

  const wallet = page.getByRole('dialog', { name: 'Sample wallet' });
  await expect(wallet).toContainText('$4.99');
  await button(wallet, 'Pay').click();
  await expect(shop.getByText('Yours')).toBeVisible({ timeout: 30_000 });

  await shop.getByRole('button', { name: 'Close' }).last().click();
  await page.getByRole('searchbox').clear();
  await expect(page.getByRole('region', { name: 'Recent' })).toContainText('Sample Tea Shop');
  await expect(page.getByRole('region', { name: 'For you' })).toContainText('Sample Tea Club');
  await expectAccessible(page, /Sample Superapp/);

  await expect.poll(launches, { timeout: 30_000 }).toBeGreaterThan(before);
  const [order] = (await owner.api.orders.list.query({ scopeId: appid })).items;
  expect(order).toMatchObject({ productId: 'tea_club_month', amount: 499, status: 'delivered' });
  expect(order.outTradeNo).not.toContain('SAMPLE');
});
