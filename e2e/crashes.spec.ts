import { expect } from '@playwright/test';
import { transformSync } from 'esbuild';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { test } from './support/cast';
import { openHost, screenOf, showing } from './support/container';
import { devicesOf } from './support/devices';
import { button, confirm, openDialog, seedProgram } from './support/programs';

test.describe.configure({ mode: 'parallel' });

const groupsOf = async ({ owner, appid }) => (await owner.api.crashes.list.query({ appid })).items;

async function openNewest({ update, restart, open }) {
  await update();
  await restart();
  return open();
}

test('a resolved crash regresses when it returns lower down, and again when minified', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const { owner, path, addVersion } = program;
  const broken = `function readShop(settings) {
  return settings.shop.id;
}
App({ shop: readShop({}) });`;
  const host = await openHost(cast, program);
  const states = async () =>
    (await groupsOf(program)).map(({ status, lastVersion }) => `${status} ${lastVersion}`);

  await addVersion('1.0.0', 'live', { 'app.js': broken });
  await host.open();
  await expect.poll(states).toEqual(['open 1.0.0']);
  const [{ id }] = await groupsOf(program);

  const builds = {
    '1.1.0': '\n'.repeat(5) + broken,
    '1.0.1': transformSync(broken, { minify: true, format: 'iife' }).code,
  };
  for (const [version, code] of Object.entries(builds)) {
    const page = await owner.open(`${path}/crashes/${id}`);
    await openDialog(page, 'Resolve');
    await confirm(page, 'Resolve');

    await addVersion(version, 'live', { 'app.js': code });
    await openNewest(host);
    await expect.poll(states).toEqual([`regressed ${version}`]);
  }

  const page = await owner.open(path);
  await page.getByRole('button', { name: /^Notifications/ }).click();
  await page.getByText('A resolved crash is back in Test program').first().click();
  await expect(page.getByText('It was resolved, and has happened again.')).toBeVisible();
});

test('a launch counts as crashed if its page is dead, and not for an error that the page outlives', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const host = await openHost(cast, program);
  const throws = (name) => `throw new Error('${name}');`;
  const script = 'pages/home/home.js';

  const cases = {
    launch: ['crash', { 'app.js': `App({ onLaunch() { ${throws('launch')} } });` }],
    async: ['crash', { 'app.js': `App({ async onLaunch() { ${throws('async')} } });` }],
    before: ['crash', { [script]: `if (Date.now()) ${throws('before')} Page({});` }],
    blank: [
      'crash',
      showing('{{text}}', `{ onLoad() { setTimeout(() => { ${throws('blank')} }); } }`),
    ],
    after: ['error', { [script]: `Page({}); ${throws('after')}` }],
    shown: ['error', showing('Shown', `{ onLoad() { ${throws('shown')} } }`)],
  };

  for (const [index, [name, [kind, files]]] of Object.entries(cases).entries()) {
    await program.addVersion(`1.${index}.0`, 'live', files);
    expect(await openNewest(host)).toBe('opened');

    const kinds = async () =>
      (await groupsOf(program))
        .filter(({ message }) => message === `Error: ${name}`)
        .map((group) => group.kind);
    await expect.poll(kinds, name).toEqual([kind]);
  }
});

test('a release whose only page is dead is halted, and the next tap opens the live version', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const { owner, superapp, appid, path, addVersion } = program;
  await addVersion('1.0.0', 'live', showing('Working'));
  const { versionId } = await addVersion('1.1.0', 'approved', {
    'pages/home/home.js': 'const { rates } = getApp().globalData;\nPage({ data: { rates } });',
  });
  await owner.api.releases.release.mutate({ versionId, percent: 10 });

  // Scripted devices are the live side. Each staged user runs the real container.
  const devices = await devicesOf(program, 200);
  await devices.launchAll(() => false, '1.0.0');
  const offered = await Promise.all(
    devices.ids.map(async (id) => [id, (await devices.manifestOf(id)).version]),
  );
  const staged = offered.filter(([, version]) => version === '1.1.0').map(([id]) => id);

  let user = '';
  const getToken = () =>
    mintUserToken({ superappId: superapp.id, userTokenSecret: devices.secret }, user);
  const host = await openHost(cast, program, { getToken, pay: () => false });
  await host.page.evaluate(async (id) => {
    await window.container.deviceId;
    await window.container.shelf.set('device', id);
  }, staged[0]);

  // Five affected users are the least that halts, so each of them gets the staged version.
  for (let count = 1; count <= 5; count++) {
    user = `staged-user-${count}`;
    await host.restart();

    const reported = host.page.waitForResponse(
      (reply) => reply.url().endsWith('/events') && reply.request().postData()?.includes('"crash"'),
    );
    expect(await host.open()).toBe('opened');
    await reported;
  }

  const page = await owner.open(path);
  await expect(page.getByText(/^Halted because 5 of 5 users crashed on 1\.1\.0/)).toBeVisible();
  expect((await owner.api.rollouts.get.query({ appid })).state).toBe('halted');

  await host.page.evaluate(() => window.container.leave());
  expect(await host.open()).toBe('opened');
  await expect(screenOf(host.page).getByText('Working')).toBeVisible();
  await expect(button(page, 'Upload a fix')).toBeVisible();
});
