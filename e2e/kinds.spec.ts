import { expect } from '@playwright/test';
import { colourAt } from './runtime/support/pixels';
import { test } from './support/cast';
import { screenOf, sharedDemo } from './support/container';
import { button } from './support/programs';

/** Opens a sample from the demo's storefront. `counted` settles when the server has its launch. */
async function openSample(cast, name: string) {
  const { superapp } = await sharedDemo();
  const { context } = await cast.visitor({ viewport: { width: 390, height: 760 }, hasTouch: true });
  const page = await context.newPage();

  await page.goto(superapp.backendUrl);

  const counted = page.waitForResponse('**/events').then(async (response) => {
    expect(response.request().postDataJSON().events).toContainEqual(
      expect.objectContaining({ type: 'launch' }),
    );
    expect((await response.json()).rejected).toEqual([]);
  });

  await page.getByRole('region', { name: 'Programs' }).getByRole('button', { name }).click();

  return { page, screen: screenOf(page), counted };
}

test('a user plays the sample game by touch, and buys its item', async ({ cast }) => {
  const { programs, people } = await sharedDemo();
  const { page, screen, counted } = await openSample(cast, 'Sample Catch Game');

  await counted;
  await page.touchscreen.tap(330, 400);
  await expect.poll(() => colourAt(page, 360, 670)).toBe('127,224,195');
  await page.touchscreen.tap(60, 78);

  const wallet = page.getByRole('dialog', { name: 'Sample wallet' });
  await expect(wallet).toContainText('$1.99');
  await button(wallet, 'Pay').click();
  await expect(screen.getByText('5 more lives')).toBeVisible({ timeout: 30_000 });

  const owner = await cast.signedIn(people.owner);
  const latest = async () =>
    (await owner.api.orders.list.query({ scopeId: programs.game.appid })).items[0];
  await expect
    .poll(latest)
    .toMatchObject({ productId: 'extra_lives', amount: 199, status: 'delivered' });
});

test('the simulator starts the sample game at its independent subpackage', async ({ cast }) => {
  const { programs, people } = await sharedDemo();
  const { appid } = programs.game;
  const owner = await cast.signedIn(people.owner);
  const { items } = await owner.api.versions.list.query({ appid });
  const page = await owner.open(
    `/programs/${appid}/versions/${items.find(({ version }) => version === '1.0.0').id}`,
  );

  await button(page, 'Run').click();
  await page.getByLabel('Start page').selectOption('practice');
  await expect(screenOf(page).getByText('tap the moon')).toBeVisible();
  await screenOf(page).locator('canvas').click();
  await expect(screenOf(page).getByText('Hits: 1')).toBeVisible();
});

test('a user keeps a note in the sample web bundle', async ({ cast }) => {
  const { screen, counted } = await openSample(cast, 'Sample Brewing Guide');
  const guide = screen.frameLocator('iframe');

  await guide.getByRole('link', { name: 'Oolong' }).click();
  await expect(screen.getByRole('heading')).toHaveText('Oolong');
  await guide.getByLabel('Your note').fill('<b>Twice</b>');
  await guide.getByRole('button', { name: 'Save' }).click();
  await expect(screen.getByText('Saved')).toBeVisible();
  await screen.getByRole('button', { name: 'Back' }).click();
  await expect(guide.getByRole('link', { name: 'Oolong' })).toContainText('<b>Twice</b>');
  await counted;
});

test('a user signs on the superapp’s own pad inside the sample receipt', async ({ cast }) => {
  const { page, screen, counted } = await openSample(cast, 'Sample Parcel Receipt');
  const pad = page.getByRole('img', { name: 'Signature pad' });

  await screen.getByText('Confirm').click();
  await expect(screen.getByText('Not signed: the pad is empty')).toBeVisible();
  await screen.getByText('Larger').click();
  await expect(pad).toHaveCSS('height', '280px');
  await pad.dragTo(pad, { targetPosition: { x: 40, y: 40 } });
  await expect(screen.getByText('Strokes: 1')).toBeVisible();
  await screen.getByText('Confirm').click();
  await expect(screen.getByText(/Your reference is SAMPLE-\w{8}/)).toBeVisible();
  await expect(pad).toHaveCount(0);
  await counted;
});

test('a user keeps a reading list in the Alipay sample', async ({ cast }) => {
  const { screen, counted } = await openSample(cast, 'Sample Reading List');
  const front = screen.locator('section:not([inert])');

  await button(front, 'Add a book').click();
  await screen.getByPlaceholder('Title').fill('Sample <b>Poems</b>');
  await button(screen, 'OK').click();
  await front.getByText('Sample <b>Poems</b>').click();

  await expect(front.getByRole('heading')).toHaveText('Sample <b>Poems</b>');
  await button(front, 'Read 25 pages').click();
  await expect(front.getByText('Page 25 of 100')).toBeVisible();
  await button(front, 'Back').click();
  await expect(screen.getByRole('status')).toHaveText('25 pages read');

  await button(front, 'Remove').last().click();
  await button(screen, 'Remove it').click();
  await expect(front.getByText(/% of/)).toHaveText(['25% of 100 pages', '25% of 200 pages']);

  await front.getByText('Totals').click();
  await expect(front.getByText('75 pages read')).toBeVisible();
  await counted;
});

test('a user splits a bill in the DLT sample', async ({ cast }) => {
  const { page, screen, counted } = await openSample(cast, 'Sample Bill Split');

  await screen.getByRole('textbox', { name: 'Bill' }).fill('100');
  await screen.getByText('15%').click();
  await button(screen, 'More').click();
  await screen.getByText('38.34 each').click();
  await expect(screen.getByText('The bill and a 15% tip, shared by 3.')).toBeVisible();

  await button(screen, 'Keep these settings').click();
  await expect(screen.getByText('Kept for next time.')).toBeVisible();
  await counted;

  await page.reload();
  await page.getByRole('region', { name: 'Recent' }).getByRole('button').click();
  await expect(screen.getByText('23.00 each')).toBeVisible();
});
