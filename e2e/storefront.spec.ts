import { expect } from '@playwright/test';
import { test } from './support/cast';
import { screenOf, sharedDemo } from './support/container';
import { expectAccessible } from './support/pages';
import { button, confirm, openDialog } from './support/programs';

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
  const listed = page
    .getByRole('region', { name: 'Programs' })
    .getByRole('button', { name: 'Sample' });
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

test('a user rates and reports a program, and the team and a reviewer see it', async ({ cast }) => {
  const { superapp, programs, people } = await sharedDemo();
  const { context } = await cast.visitor({ viewport: { width: 390, height: 760 } });
  const page = await context.newPage();

  await page.goto(superapp.backendUrl);
  await page.getByRole('button', { name: 'Sample Tea Shop' }).first().click();
  await expect(screenOf(page).getByText('Tea club')).toBeVisible();
  await page.reload();

  await page.getByRole('searchbox').fill('tea shop');
  await expect(button(page, 'Rate or report')).toHaveCount(1);
  const sheet = await openDialog(page, 'Rate or report');

  await sheet.getByRole('radio', { name: '3 of 5' }).check();
  await sheet.getByLabel('What did you think?').fill('Slow <b>delivery</b>');
  await button(sheet, 'Rate').click();
  await expect(sheet).toContainText('Thank you');

  await sheet.getByText('Report a problem').click();
  await sheet.getByLabel('What happened?').fill('It asks for my contacts.');
  await button(sheet, 'Send report').click();
  await expect(sheet.getByLabel('Kind of problem')).toHaveValue('');
  await expect(sheet.getByLabel('Kind of problem')).toBeFocused();

  await sheet.getByLabel('Kind of problem').selectOption('Privacy');
  const sent = page.waitForRequest('**/complaints');
  await button(sheet, 'Send report').click();
  await expect(sheet).toContainText('has been sent');
  expect((await sent).postDataJSON().version).toMatch(/^\d+\.\d+\.\d+$/);
  await expectAccessible(page, /Sample Superapp/);

  const desk = await (await cast.signedIn(people.reviewer)).open(`/superapps/${superapp.id}/inbox`);
  await desk.getByRole('link', { name: 'Sample Tea Shop User feedback' }).click();
  await expect(desk.getByRole('row', { name: 'It asks for my contacts.' })).toContainText(
    'Privacy',
  );
  await expectAccessible(desk);
  await (await openDialog(desk, 'Warn the team')).getByLabel('Reason').fill('Ask for less.');
  await confirm(desk, 'Warn the team');

  const own = await (await cast.signedIn(people.owner)).open(
    `/programs/${programs.shop.appid}/feedback`,
  );
  await expect(own.getByText('Ask for less.')).toBeVisible();
  await expect(own.getByRole('row', { name: 'Slow <b>delivery</b>' })).toContainText('3 stars');
});

test('on a phone that is too old, the storefront and a link ask for an update', async ({
  cast,
}) => {
  const { superapp, programs } = await sharedDemo();
  const { context } = await cast.visitor({ viewport: { width: 390, height: 760 } });
  const page = await context.newPage();

  // What an iPhone with iOS 13 lacks, of all that the container uses.
  await page.addInitScript(() => {
    delete Document.prototype.adoptedStyleSheets;
    delete Element.prototype.replaceChildren;
    delete AbortSignal.timeout;
    delete Crypto.prototype.randomUUID;
    delete window.OffscreenCanvas;
    delete window.structuredClone;
    window.EventTarget = Node;
  });

  await page.goto(`${superapp.backendUrl}/?appid=${programs.shop.appid}`);
  await expect(page.getByRole('alert')).toHaveText([/Update your phone/, /Update your phone/]);

  await button(page, 'Close').click();
  await expect(page.getByRole('alert')).toHaveText(/iOS 16.4 or Android System WebView 105/);
  await expect(page.getByRole('searchbox')).toHaveCount(0);
});

test('a shared link opens the same tea, and the superapp supplies the place for a pickup', async ({
  cast,
}) => {
  const { superapp, programs } = await sharedDemo();
  const { context } = await cast.visitor({
    viewport: { width: 390, height: 700 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  const shop = screenOf(page);

  await page.goto(`${superapp.backendUrl}/?appid=${programs.shop.appid}`);
  await shop.getByText('Hibiscus').click();
  await button(shop, 'Share this tea').click();
  await expect(page.getByRole('dialog', { name: 'asks to share' })).toContainText('Hibiscus');
  await button(page, 'Copy link').click();

  const readLink = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(readLink).toContain('appid=');
  await page.goto(await readLink());
  await expect(shop.getByRole('heading', { name: 'Hibiscus' })).toBeVisible();

  await shop.getByText('Add to cart').click();
  await button(shop, 'Home').click();
  await shop.getByText('Cart', { exact: true }).click();
  await shop.getByText('Choose a place').click();
  await button(page, 'Allow').click();
  await button(page, 'Sample Station').click();
  await expect(shop.getByText('Sample Station')).toBeVisible();
});
