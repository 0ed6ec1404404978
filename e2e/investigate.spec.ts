import { expect } from '@playwright/test';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { during, launch, post } from '@/server/testing/device-events';
import { startLoopback } from './runtime/support/loopback';
import { test } from './support/cast';
import { openHost, screenOf, showing } from './support/container';
import { devicesOf } from './support/devices';
import { expectAccessible, visit } from './support/pages';
import { button, confirm, openDialog, seedProgram } from './support/programs';
import { sharedAtrium } from './support/server';

test.describe.configure({ mode: 'parallel' });

test('a crash-rate spike leads to the request that failed, and a support code to its launch', async ({
  cast,
}) => {
  const backend = await startLoopback((_, reply) => reply.writeHead(502).end('{}'));

  try {
    const program = await seedProgram(cast);
    const { superapp, admin, owner, path } = program;
    const { url: host } = backend;
    await (await cast.platformAdmin()).api.allowedHosts.allow.mutate({ host, use: 'any' });
    await admin.api.domainRules.add.mutate({
      superappId: superapp.id,
      list: 'allow',
      domains: host,
    });

    const code = `{ onLoad() {
      wx.getRealtimeLogManager().info('Loading prices');
      wx.request({
        url: '${host}/prices?member=secret',
        success: ({ data }) => this.setData({ price: data.prices.tea }),
      });
    } }`;
    await program.addVersion('1.0.0', 'live', showing('{{price}}', code));

    const devices = await devicesOf(program, 4);
    await devices.launchAll(() => false);

    const getToken = () =>
      mintUserToken({ superappId: superapp.id, userTokenSecret: devices.secret }, 'unlucky');
    const phone = await openHost(cast, program, { getToken, pay: () => false });
    expect(await phone.open()).toBe('opened');

    const crashedLaunches = async () =>
      (await owner.api.programAnalytics.overview.query({ appid: program.appid })).current.totals
        .signedIn.crashedLaunches;
    await expect.poll(crashedLaunches).toBe(1);

    await button(screenOf(phone.page), 'Settings').click();
    const supportCode = await phone.page.getByRole('dialog').locator('code').innerText();

    // Today is the chart's last point.
    const page = await owner.open(`${path}/analytics?range=7d`);
    await expect(page.getByRole('link', { name: /^Peak: 20% on/ })).toBeVisible();
    const figure = page.getByRole('figure', { name: 'Crash rate' });
    await figure.scrollIntoViewIfNeeded();
    await figure.locator('circle').first().hover({ force: true });
    await expect(figure.getByRole('status')).toContainText('20%');
    await page.mouse.down();
    await page.mouse.up();

    await expect(page).toHaveURL(/\/crashes\?.*from=(\S{10})&to=\1/);
    await page.getByRole('link', { name: /reading 'tea'/ }).click();
    await page.getByRole('table', { name: 'Occurrences' }).getByRole('link').click();

    const failedRequest = new RegExp(`Failed request.*GET ${backend.host}/prices.*502`);
    const before = page.getByRole('list', { name: 'What happened before' }).getByRole('listitem');
    await expect(before).toContainText([/^Launch/, 'Loading prices', failedRequest, /^Crash/]);
    await expect(before.filter({ hasText: /^Page/ })).toContainText('pages/home/home');
    await expect(page.getByText(/^A request failed .* earlier$/)).toBeVisible();
    await expect(page.getByRole('main')).not.toContainText('secret');
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Logs', exact: true }).click();
    await page.getByRole('textbox', { name: 'Support code' }).fill('0000-0000-0000');
    await button(page, 'Find launch').click();
    await expect(page.getByText('No launch of the last 14 days has this code')).toBeVisible();
    await expect(page.getByRole('table', { name: 'Log lines' })).toContainText('Loading prices');
    await expectAccessible(page);

    await page
      .getByRole('textbox', { name: 'Support code' })
      .fill(supportCode.toLowerCase().replaceAll('-', ' '));
    await button(page, 'Find launch').click();
    await expect(page.getByRole('heading', { name: `Launch ${supportCode}` })).toBeVisible();
    await expect(page.getByRole('list', { name: 'Timeline' })).toContainText(failedRequest);
    await expectAccessible(page);

    const outsider = await admin.open(new URL(page.url()).pathname);
    await expect(outsider.getByText('Only the owners and developers of this')).toBeVisible();
    await expect(outsider.getByText('Loading prices')).toHaveCount(0);
  } finally {
    backend.stop();
  }
});

test('an analyst breaks an event down, saves a funnel and finds a refused host', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  const { appid, owner, team, path } = program;
  await program.addVersion('1.0.0', 'live');
  const analyst = await cast.member(owner, team.id, 'analyst');

  for (const [index, tea] of ['oolong', 'oolong', 'oolong', null].entries()) {
    const started = launch({ at: new Date(Date.now() - 5000).toISOString(), source: 'qr' });
    const refused = { method: 'GET', host: 'ads.example.net', path: '/', error: 'domain_refused' };
    const events = [
      started,
      during(started, 10, { type: 'page', path: 'pages/home/home' }),
      during(started, 20, { type: 'request', durationMs: 0, ...refused }),
      ...(tea ? [during(started, 30, { type: 'custom', name: 'order', data: { tea } })] : []),
    ];
    const server = { settings: { publicUrl: sharedAtrium().url } };
    await post(server, program, events, { deviceId: `device-${index}` });
  }
  const requests = () => owner.api.programAnalytics.requests.query({ appid });
  await expect.poll(requests).toMatchObject({ totals: { count: 4 } });

  const page = await analyst.open(`${path}/analytics?range=7d`);
  const openPage = (name) =>
    page.getByRole('navigation', { name: 'Analytics' }).getByRole('link', { name }).click();

  await expect(page.getByText('All of this traffic is anonymous')).toBeVisible();
  await expect(page.getByRole('row', { name: /^Anonymous 4 100%/ })).toBeVisible();
  await expect(page.getByRole('listitem').filter({ hasText: 'QR code' })).toContainText('100%');

  await page.getByRole('combobox', { name: 'Traffic' }).selectOption('signed_in');
  await expect(page.getByText('Nothing matches these filters')).toBeVisible();
  await openPage('Events');
  await expect(page).toHaveURL(/events\?range=7d&audience=signed_in/);
  await expect(page.getByText('No custom events in this period')).toBeVisible();

  await page.getByRole('combobox', { name: 'Traffic' }).selectOption('');
  await page.getByRole('link', { name: 'order', exact: true }).click();
  await expect(page.getByRole('row', { name: /^oolong 100% 3 3/ })).toBeVisible();
  await expectAccessible(page);

  await openPage('Funnels');
  await expect(page.locator('datalist option[value="order"]')).toHaveCount(1);
  await page.getByLabel('Step 1', { exact: true }).fill('pages/home/home');
  await page.getByLabel('Step 2', { exact: true }).fill('order');
  await expect(page.getByText('75% continued, 1 dropped off')).toBeVisible();

  await (await openDialog(page, 'Save funnel')).getByLabel('Name').fill('Ordering');
  await confirm(page, 'Save');
  await visit(page, `${path}/analytics/funnels`);
  await expect(page.getByRole('heading', { name: 'Ordering' })).toBeVisible();
  await expect(page.getByText('3 of 4 devices did every step')).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Move step 2 up').click();
  await expect(page.getByText('0 of 3 devices did every step')).toBeVisible();
  await button(page, 'Save changes').click();
  await (await openDialog(page, 'Rename')).getByLabel('Name').fill('Coming back');
  await confirm(page, 'Save');
  expect((await owner.api.funnels.list.query({ appid })).items).toMatchObject([
    { name: 'Coming back', steps: [{ event: 'order' }, { page: 'pages/home/home' }] },
  ]);

  await openDialog(page, 'Delete');
  await confirm(page, 'Delete');
  await expect(page.getByText('See where users drop off')).toBeVisible();

  await openPage('Requests');
  await expect(page.getByText('The domain rules refused 4 requests')).toBeVisible();
  await page.getByRole('link', { name: 'ads.example.net' }).click();
  await expect(page.getByRole('heading', { name: 'ads.example.net' })).toBeVisible();
  await page.getByRole('link', { name: 'Open Domains' }).click();
  await expect(page).toHaveURL(/development\/domains$/);
});
