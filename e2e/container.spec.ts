import { expect } from '@playwright/test';
import { test } from './support/cast';
import { openHost, screenOf, showing } from './support/container';
import { seedProgram } from './support/programs';

const manifests = '**/manifest?*';

test('nothing runs that is tampered with, signed by another key, or meant for another program', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const foreign = await seedProgram(cast);
  await program.addVersion('1.0.0', 'live', showing('Genuine'));
  const { page, context, open, restart } = await openHost(cast, program);

  await page.route('**/bundles/**', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: Buffer.concat([await response.body(), Buffer.from(' ')]),
    });
  });
  expect(await open()).toBe('bad_bundle');
  await expect(page.getByRole('alert')).toHaveText(/could not be verified/);
  await expect(page.locator('iframe')).toHaveCount(0);
  await page.unrouteAll();

  const { jws } = await (await context.request.get(`/device/v1${program.path}/manifest`)).json();
  const [header, payload, signature] = jws.split('.');
  const widened = { ...JSON.parse(Buffer.from(payload, 'base64url')), permissions: ['camera'] };
  const answerWith = (given) =>
    page.route(manifests, (route) =>
      route.fulfill({ json: { jws: given }, headers: { 'access-control-allow-origin': '*' } }),
    );

  await answerWith(
    [header, Buffer.from(JSON.stringify(widened)).toString('base64url'), signature].join('.'),
  );
  expect(await open()).toBe('bad_signature');

  await answerWith(jws);
  expect(await open(foreign.appid)).toBe('bad_signature');
  expect(await open()).toBe('opened');

  await restart(
    await (await context.request.get(`/device/v1/superapps/${foreign.superapp.id}/keys`)).json(),
  );
  expect(await open()).toBe('bad_signature');
});

test('a program starts offline until its manifest expires, and its launches are counted later', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  await program.addVersion('1.0.0', 'live', showing('Kept'));
  const { page, context, open, restart } = await openHost(cast, program);
  const sent = [];
  page.on(
    'requestfinished',
    (request) => request.url().endsWith('/events') && sent.push(...request.postDataJSON().events),
  );
  const launches = () =>
    sent.filter(({ type }) => type === 'launch').map(({ start, cached }) => `${start} ${cached}`);

  expect(await open()).toBe('opened');
  await page.evaluate(() => window.container.leave());
  expect(await open()).toBe('opened');
  await expect.poll(launches).toEqual(['cold false', 'warm undefined']);

  await context.setOffline(true);
  await restart();
  expect(await open()).toBe('opened');
  await expect(screenOf(page).getByText('Kept')).toBeVisible();

  await context.setOffline(false);
  await expect.poll(launches).toContain('cold true');

  await context.setOffline(true);
  await page.clock.setFixedTime(Date.now() + 8 * 24 * 3_600_000);
  await restart();
  expect(await open()).toBe('offline');
});

test('page views wait, and go together when the app is hidden', async ({ cast }) => {
  const program = await seedProgram(cast);
  const again = `{ again() { wx.redirectTo({ url: '/pages/home/home' }); } }`;
  await program.addVersion('1.0.0', 'live', {
    ...showing('', again),
    'pages/home/home.wxml': '<button bindtap="again">Again</button>',
  });
  const { page, open } = await openHost(cast, program);
  const batches = [];
  page.on('requestfinished', (request) => {
    if (!request.url().endsWith('/events')) return;
    batches.push(
      request
        .postDataJSON()
        .events.map(({ type }) => type)
        .sort(),
    );
  });

  await page.clock.install();
  await open();
  await expect.poll(() => batches).toEqual([['launch', 'page']]);

  for (const views of [2, 3]) {
    await screenOf(page).getByText('Again').click();
    await page.waitForFunction(
      (count) => window.events.filter(({ type }) => type === 'page').length === count,
      views,
    );
    await page.clock.runFor(5000);
  }

  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect.poll(() => batches.slice(1)).toEqual([['page', 'page']]);
});

test('an update waits for the next cold start, a takedown does not, and neither is undone by a replay', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const listening = `{ onLoad() { wx.getUpdateManager().onUpdateReady(() => console.log('ready')); } }`;
  await program.addVersion('1.0.0', 'live', showing('First', listening));
  const { page, context, open, restart, update } = await openHost(cast, program);
  const first = await (await context.request.get(`/device/v1${program.path}/manifest`)).json();
  await open();

  await program.addVersion('1.1.0', 'live', showing('Second'));
  await restart();
  await open();
  await expect(screenOf(page).getByText('First')).toBeVisible();
  await page.waitForFunction(() => window.events.some((event) => event.text === 'ready'));

  await restart();
  await open();
  await expect(screenOf(page).getByText('Second')).toBeVisible();

  await program.owner.api.programs.takeDown.mutate({ appid: program.appid });
  await update();
  await expect(page.getByRole('alert')).toHaveText(/no longer available/);

  await page.route(manifests, (route) =>
    route.fulfill({ json: first, headers: { 'access-control-allow-origin': '*' } }),
  );
  await restart();
  expect(await open()).toBe('stale_manifest');
});

test("a tester's device runs the staged version, and returns to the live one after a halt", async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const { owner, appid } = program;
  await program.addVersion('1.0.0', 'live', showing('Live'));
  const { versionId } = await program.addVersion('1.1.0', 'approved', showing('Staged'));
  const [tester, other] = [await openHost(cast, program), await openHost(cast, program)];

  async function expectShown({ page, update, restart, open }, text) {
    await update();
    await restart();
    expect(await open()).toBe('opened');
    await expect(screenOf(page).getByText(text)).toBeVisible();
  }

  const testers = [await tester.page.evaluate(() => window.container.deviceId)];
  await owner.api.releases.release.mutate({ versionId, percent: 0, testers });
  await expectShown(tester, 'Staged');
  await expectShown(other, 'Live');

  await owner.api.rollouts.halt.mutate({ appid });
  await expectShown(tester, 'Live');
});

test('a container that is too old says so, and a crash is reported with its launch', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  await program.addVersion('1.0.0', 'live', {
    'manifest.json': { minContainerVersion: '9.0' },
    'app.js': 'App({});\nthrow new Error("Broken at start");',
  });
  const { page, open, restart } = await openHost(cast, program);

  expect(await open()).toBe('container_too_old');
  await expect(page.getByRole('alert')).toHaveText('Update the app to open this program.');

  await restart({ containerVersion: '9.0.0' });
  const reporting = page.waitForResponse('**/events');
  expect(await open()).toContain('Broken at start');
  await expect(page.getByRole('alert')).toHaveText(/stopped working/);

  const response = await reporting;
  const eventOf = (type) =>
    response
      .request()
      .postDataJSON()
      .events.find((event) => event.type === type);
  expect(eventOf('crash')).toMatchObject({
    launchId: eventOf('launch').id,
    stack: expect.stringContaining('app.js:2'),
  });
  expect((await response.json()).rejected).toEqual([]);
});
