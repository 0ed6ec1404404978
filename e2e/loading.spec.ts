import { expect } from '@playwright/test';
import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import { test } from './support/cast';
import { expectAccessible, visit } from './support/pages';
import { sharedAtrium } from './support/server';

test('the font and the messages are fetched once, ahead of need, and kept', async ({ cast }) => {
  const page = await (await cast.visitor()).open('/sign-in');

  const loads = () =>
    page.evaluate(async () => {
      await document.fonts.ready;
      return performance
        .getEntriesByType('resource')
        .filter(({ name }) => /\.woff2|\/api\/messages\//.test(name))
        .map(({ initiatorType, transferSize }) => [initiatorType, transferSize > 0]);
    });

  expect(await loads()).toEqual(Array(2).fill(['link', true]));
  await visit(page, '/sign-in?again');
  expect(await loads()).toEqual(Array(2).fill(['link', false]));
});

test('messages of another version are not kept, and missing ones are told of', async ({
  request,
  page,
}) => {
  const reply = await request.get('/api/messages/zh-CN?v=other');

  expect(reply.headers()['cache-control']).toBe('no-store');
  expect((await reply.json()).ui.notFound.title).toBe('页面不存在');
  expect((await request.get('/api/messages/fr')).status()).toBe(404);

  await page.route('**/api/messages/*', (route) => route.abort());
  await page.goto('/sign-in');
  await expect(
    page.getByRole('heading', { name: /could not be shown.*页面无法显示/ }),
  ).toBeVisible();
  await expectAccessible(page);

  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByLabel('E-mail address')).toBeVisible();
});

test('a link shows the top of a long table first, and Back shows all at once', async ({ cast }) => {
  const { superapp } = await readDemoFile(sharedAtrium().dataDir);
  const page = await (await cast.platformAdmin()).open(`/superapps/${superapp.id}/members`);
  const rows = page.getByRole('table', { name: 'Audit log' }).locator('tbody tr');

  async function firstRowCount(move) {
    await page.evaluate(() => {
      window.firstCount = 0;
      new MutationObserver(() => {
        window.firstCount ||= document.querySelectorAll('[aria-label="Audit log"] tbody tr').length;
      }).observe(document.body, { childList: true, subtree: true });
    });
    await move();
    await expect(rows).toHaveCount(25);
    return page.evaluate(() => window.firstCount);
  }

  const follow = (name) => page.locator('aside').getByRole('link', { name }).click();
  expect(await firstRowCount(() => follow('Audit log'))).toBe(15);

  await rows.last().scrollIntoViewIfNeeded();
  await follow('Members');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Members');

  expect(await firstRowCount(() => page.goBack())).toBe(25);
  await expect(rows.last()).toBeInViewport();
});

test('a move to an anchor far down a long page lands on it', async ({ cast }) => {
  const { programs } = await readDemoFile(sharedAtrium().dataDir);
  const path = `/programs/${programs.shop.appid}`;
  const page = await (await cast.platformAdmin()).open(path);

  await page.evaluate((to) => globalThis.next.router.push(to), `${path}/analytics#compare`);
  await expect(page.locator('#compare')).toBeInViewport();
});
