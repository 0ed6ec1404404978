import { expect } from '@playwright/test';
import { test } from './support/cast';
import { expectAccessible, hydrated, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';

const app = (line: string) => ({ 'app.js': `App({\n  apply(rule) {\n    ${line}\n  },\n});\n` });

// The last file of a run, and a long one.
test.describe.configure({ mode: 'parallel' });

test('a version is rejected on a line, fixed, and approved from the diff', async ({ cast }) => {
  test.slow();
  const { admin, owner, superapp, addVersion, manifest } = await seedProgram(cast, undefined, {
    withEvidence: true,
  });
  const reviewer = await cast.member(admin, superapp.id, 'reviewer');
  await addVersion('1.0.0', 'live', app('return rule;'));
  const faulty = await addVersion('1.1.0', 'in_review', {
    ...app('return eval(rule);'),
    'pages/home/home.wxml': '<view>Offers</view>',
  });

  const page = await reviewer.open(`/superapps/${superapp.id}`);
  const code = page.getByRole('region', { name: 'app.js' });

  await test.step('the reviewer takes it from the queue, comments and rejects', async () => {
    await expect(page.getByRole('row', { name: 'Test program 1.1.0' })).toContainText(
      '1 new warning',
    );
    await expectAccessible(page);
    await page.keyboard.press('n');
    await expect(page.getByText('You have claimed it.')).toBeVisible();
    await expect(page.locator('a[aria-current=page]')).toHaveText(/^Reviews/);

    await button(page.locator('#findings'), 'app.js:3').click();
    await button(code, 'Comment on line 3').click();
    await page.keyboard.type('Parse <b>rules</b> as data.');
    await button(page, 'Next request').click();
    await expect(page.getByText('Send or cancel your comment first.')).toBeVisible();
    await page.keyboard.press('Control+Enter');
    await expect(code.getByText('Parse <b>rules</b> as data.')).toBeVisible();

    const before = page.getByRole('img', { name: 'pages/home/home in 1.0.0' });
    await expect(before).toBeAttached({ timeout: 150_000 });
    await expect(page.getByText('1 of 1 pages look different')).toBeVisible();
    await before.click();
    await expect(page.getByRole('dialog').getByRole('img').last()).toHaveJSProperty(
      'naturalWidth',
      375,
    );
    await button(page.getByRole('dialog'), 'Comment').click();
    await page.keyboard.type('Is this all?');
    await button(page, 'Send').click();
    await expect(page.getByRole('dialog').getByText(reviewer.name)).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await expectAccessible(page);

    await page.keyboard.press('a');
    await expect(page.getByRole('dialog')).toContainText(/\d warnings? ha(s|ve) not been accepted/);
    await button(page.getByRole('dialog'), 'Cancel').click();
    await expect(page.getByRole('dialog')).toBeHidden();

    await page.keyboard.press('r');
    await button(page.getByRole('dialog'), 'Reject').click();
    await expect(page.getByText('Write a reason, or tick a rule.')).toBeVisible();
    await page.getByLabel('It has insecure code or libraries.').check();
    await expect(page.getByText('Write a reason, or tick a rule.')).toBeHidden();
    await page.keyboard.press('Control+Enter');
    await expect(page.getByText('rejected it')).toBeVisible();
  });

  await test.step('the developer answers in the same place, and submits a fix', async () => {
    const own = await owner.open(faulty.path);
    await expect(own.getByRole('blockquote')).toHaveText('It has insecure code or libraries.');

    const inChinese = await (await cast.signedIn(owner, { locale: 'zh-CN' })).open(faulty.path);
    await expect(inChinese.getByRole('blockquote')).toHaveText('含有不安全的代码或依赖库。');
    await inChinese.close();

    await own.getByRole('link', { name: 'Open the review' }).click();

    const inCode = own.getByRole('region', { name: 'app.js' });
    await button(inCode, 'Reply').click();
    await own.keyboard.type('Done in 1.1.1.');
    await button(inCode, 'Send').click();
    await expect(code.getByText('Done in 1.1.1.')).toBeVisible();

    await visit(own, (await addVersion('1.1.1', 'checked', app('return JSON.parse(rule);'))).path);
    await openDialog(own, 'Submit for review');
    await own.getByLabel('Test account').fill('sample / sample');
    await own.getByLabel('Once approved').selectOption('full');
    await confirm(own, 'Submit for review');
    await expect(own.getByText('Number 1 of 1 in the queue')).toBeVisible();
    await expect(own.getByText('The usual wait is')).toBeVisible();

    // Fetched later, it would push the rest of the page down.
    for (const url of [own.url(), own.url().replace(/\/versions\/.*/, '')]) {
      expect(await (await own.request.get(url)).text()).toContain('>Number 1 of 1 in the queue<');
    }
  });

  await test.step('the reviewer sees what became of the line, and approves', async () => {
    await button(page, 'Next request').click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Test program 1.1.1');
    await expect(page.getByText('sample / sample')).toBeVisible();

    await button(page.locator('#comments'), 'app.js:3').click();
    await expect(page.getByLabel('Compare with')).toHaveValue(faulty.versionId);
    await expect(code).toContainText(/−\s+return eval\(rule\);.*\+\s+return JSON\.parse\(rule\);/);

    await page.keyboard.press('a');
    await expect(page.getByRole('dialog')).toContainText('released at once to 100%');
    await page.keyboard.press('Control+Enter');
    await expect(page.getByText('approved it')).toBeVisible();
    expect((await manifest()).version).toBe('1.1.1');
  });

  const figures = await admin.open(`/superapps/${superapp.id}/reviews/figures`);
  await expect(figures.getByRole('row', { name: 'It has insecure code' })).toContainText('1');
  await expectAccessible(figures);
});

test('with the policy on, a routine update is approved and released with no reviewer', async ({
  cast,
}) => {
  test.slow();
  const { admin, owner, superapp, addVersion, manifest } = await seedProgram(cast, undefined, {
    withEvidence: true,
  });
  await addVersion('1.0.0', 'live');

  const page = await admin.open(`/superapps/${superapp.id}/reviews/policy`);
  await page.getByRole('switch', { name: 'Approve routine updates' }).click();
  await page.getByLabel('Rejection reasons').fill('It crashes, or a page does not work.\n\n Ours ');
  await button(page, 'Save').click();
  await expect(page.getByText('Policy saved')).toBeVisible();
  await expectAccessible(page);
  expect((await admin.api.submissions.policy.query({ superappId: superapp.id })).reasons).toEqual([
    '@broken',
    'Ours',
  ]);

  const { versionId, path } = await addVersion('1.0.1', 'checked', app('return rule;'));
  await owner.api.versions.submit.mutate({ versionId, releasePercent: 100 });
  await expect.poll(async () => (await manifest()).version, { timeout: 200_000 }).toBe('1.0.1');

  await expect((await owner.open(path)).getByText('Review policy')).toBeVisible();
});

test('a project of 3,000 files draws only what is open, and the queue is worked together', async ({
  cast,
}) => {
  test.slow();
  const { admin, owner, superapp, addVersion } = await seedProgram(cast, undefined, {
    withEvidence: true,
  });
  const reviewer = await cast.member(admin, superapp.id, 'reviewer');
  const files = Object.fromEntries(
    Array.from({ length: 3000 }, (_, n) => [`data/${n % 30}/${n}.json`, { n }]),
  );
  const { requestId } = await addVersion('1.0.0', 'in_review', {
    ...files,
    ...app('return eval(rule);'),
  });

  const own = await owner.open(`/requests/${requestId}`);
  await (await openDialog(own, 'Ask to expedite')).getByLabel('Reason').fill('Launch day');
  await confirm(own, 'Ask to expedite');

  const page = await admin.open(`/requests/${requestId}`);
  const tree = page.getByRole('navigation', { name: 'Files' });
  await expect(page.getByText('3,004 of 3,004 files differ.')).toBeVisible();
  expect(await tree.getByRole('button').count()).toBeLessThan(10);

  await page.getByLabel('Find a file').fill('2999');
  await tree.getByRole('button', { name: '2999.json' }).click();
  await expect(page.getByRole('region', { name: 'data/29/2999.json' })).toContainText('{"n":2999}');

  await button(page, 'Move to the front').click();
  await expect(own.getByText('It has been expedited.')).toBeVisible();
  await openDialog(page, 'Accept');
  await confirm(page, 'Accept');
  await expect(page.getByText('Accepted (1)')).toBeVisible();

  await (await openDialog(page, 'Assign'))
    .getByLabel('Reviewer')
    .selectOption({ label: reviewer.name });
  await confirm(page, 'Assign');

  const desk = await reviewer.open(`/superapps/${superapp.id}/reviews`);
  await desk.getByRole('link', { name: 'Mine 1' }).click();
  await expect(desk).toHaveURL(/view=mine/);
  await desk.getByRole('link', { name: 'Test program 1.0.0' }).click();
  await hydrated(desk);
  await button(desk, 'Release claim').click();
  await expect(page.getByText('Nobody has claimed it.')).toBeVisible();

  await test.step('Back returns to the same place on the page', async () => {
    const run = button(desk, 'Run');
    await expect(desk.getByRole('navigation', { name: 'Files' })).toBeVisible();
    await expect(desk.getByRole('region', { name: 'app.js' })).toContainText('eval');
    // The evidence adds to the page above this place.
    await expect(desk.getByRole('heading', { name: 'Screenshots' })).toBeVisible({
      timeout: 60_000,
    });
    await run.scrollIntoViewIfNeeded();
    await desk.getByRole('link', { name: 'Members' }).click();
    await expect(desk.getByRole('heading', { level: 1 })).toHaveText('Members');

    await desk.goBack();
    await expect(run).toBeInViewport();
  });
});
