import { expect } from '@playwright/test';
import { supportCodeOf } from '@/runtime/shared/support-code';
import { zipOf } from '@/server/testing/program-files';
import { echoSockets, startLoopback } from './runtime/support/loopback';
import { test } from './support/cast';
import { openHost, screenOf, showing } from './support/container';
import { button, seedProgram } from './support/programs';

/** Each event that the container has posted, once and oldest first, with its batch's token. */
function watchEvents(page, stage = 'request') {
  const sent = new Map();

  page.on(stage, (request) => {
    if (!request.url().endsWith('/events') || request.method() !== 'POST') return;

    const token = request.headers().authorization;
    for (const event of request.postDataJSON().events) sent.set(event.id, { ...event, token });
  });

  return (...types) =>
    [...sent.values()]
      .filter(({ type }) => types.length === 0 || types.includes(type))
      .sort((a, b) => a.at.localeCompare(b.at));
}

const openWith = (page, appid, enter) =>
  page.evaluate(([id, given]) => window.container.open(id, given), [appid, enter]);

test('a support code leads to a launch’s events, requests and failed payment, with no secret', async ({
  cast,
}) => {
  const backend = await startLoopback(({ url }, reply) => {
    if (url.startsWith('/drop')) reply.destroy();
    else if (!url.startsWith('/slow'))
      reply.writeHead(url.startsWith('/pay') ? 502 : 200).end('{}');
  });
  echoSockets(backend.server);

  try {
    const { url, host } = backend;
    const program = await seedProgram(cast);
    const { superapp, admin, appid } = program;
    await (await cast.platformAdmin()).api.allowedHosts.allow.mutate({ host: url, use: 'any' });
    await admin.api.domainRules.add.mutate({
      superappId: superapp.id,
      list: 'allow',
      domains: url,
    });

    const code = `{ async onLoad() {
      const call = (api, options) => new Promise((complete) => wx[api]({ ...options, complete }));
      const log = wx.getRealtimeLogManager();

      wx.reportEvent('view', { tea: 'green', nested: {} });
      wx.reportAnalytics('');
      log.setFilterMsg('order-7');
      log.tag('cart').warn('Paying', { cups: 2 });
      await call('request', { url: '${url}/pay?token=secret', method: 'POST', data: 'secret', header: { 'x-key': 'secret' } });
      await call('request', { url: 'https://ann:secret@unlisted.example.com/a?secret' });
      await call('request', { url: '${url}/slow', timeout: 50 });
      await new Promise((complete) => wx.request({ url: '${url}/slow', complete }).abort());
      await call('downloadFile', { url: '${url}/drop' });
      await new Promise((open) => wx.connectSocket({ url: 'ws://${host}/live?secret' }).onOpen(open));
      await call('requestPayment', { package: 'secret' });
      this.setData({ state: 'Done' });
    } }`;
    await program.addVersion('1.0.0', 'live', showing('{{state}}', code));

    const { page, context } = await openHost(cast, program, {
      getToken: () => 'expired',
      pay: () => true,
    });
    const events = watchEvents(page);

    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await openWith(page, appid, { path: 'pages/home/home?q=secret', scene: 1005 });
    await expect(screenOf(page).getByText('Done')).toBeVisible();
    await button(screenOf(page), 'Settings').click();

    const request = (method, path, status, error) => ({
      ...{ type: 'request', method, host, path, status, durationMs: expect.any(Number) },
      ...(error && { error }),
    });

    await expect
      .poll(() => events('launch', 'custom', 'log', 'request'))
      .toMatchObject([
        { type: 'launch', scene: 1005, source: 'search', path: 'pages/home/home' },
        { type: 'custom', name: 'view', data: { tea: 'green' } },
        { type: 'log', level: 'info', message: '[order-7] filter: order-7' },
        { type: 'log', level: 'warn', message: '[cart] [order-7] Paying {"cups":2}' },
        request('POST', '/pay', 502),
        { ...request('GET', '/a', 0, 'domain_refused'), host: 'unlisted.example.com' },
        request('GET', '/slow', 0, 'timeout'),
        request('GET', '/slow', 0, 'aborted'),
        request('GET', '/drop', 0, 'network'),
        request('GET', '/live', 101),
        {
          type: 'log',
          level: 'error',
          message: expect.stringMatching(/^requestPayment failed: \w+_\w+$/),
        },
      ]);

    const [launch, ...rest] = events();
    expect(new Set(rest.map(({ launchId }) => launchId))).toEqual(new Set([launch.id]));
    expect(JSON.stringify(events())).not.toContain('secret');

    await expect(page.getByRole('dialog')).toContainText(supportCodeOf(launch.id));
    await button(page, 'Copy').click();
    await expect(button(page, 'Copied')).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      supportCodeOf(launch.id),
    );

    const printed = await page.evaluate(() => window.events.map(({ text }) => text).join('\n'));
    expect(printed).toMatch(
      /reportEvent: "nested" was left out.*reportAnalytics: nothing was reported/s,
    );
  } finally {
    backend.stop();
  }
});

test('each launch of a game has one session, also when its page closes', async ({ cast }) => {
  const program = await seedProgram(cast, 'Game', { kind: 'game' });
  await program.addVersion(
    '1.0.0',
    'live',
    zipOf({
      'game.json': {},
      'game.js': `wx.createCanvas();
      wx.onShow(({ scene }) => scene === 1011 && wx.reportEvent('scanned'));
      wx.onHide(() => wx.getRealtimeLogManager().info('hidden'));`,
    }),
  );
  const { page, restart } = await openHost(cast, program);
  const events = watchEvents(page);

  await openWith(page, program.appid, { source: 'banner' });
  await page.evaluate(() => window.container.leave());
  await expect.poll(() => events('session', 'log')).toHaveLength(2);

  await openWith(page, program.appid, { scene: 1011 });
  await expect.poll(() => events('launch')).toHaveLength(2);
  await page.reload();
  await restart();
  await expect.poll(() => events('session')).toHaveLength(2);

  const [cold, warm] = events('launch');
  const of = ({ id }) => events('custom', 'session').filter(({ launchId }) => launchId === id);

  expect([cold, warm]).toMatchObject([{ source: 'banner' }, { start: 'warm', source: 'qr' }]);
  expect(of(cold)).toMatchObject([{ type: 'session' }]);
  expect(of(warm)).toMatchObject([{ name: 'scanned' }, { type: 'session' }]);

  const [session] = of(cold);
  expect(session.durationMs).toBeCloseTo(Date.parse(session.at) - Date.parse(cold.at), -2);
});

test('a crash shows its support code, and does not wait behind a flood of lines', async ({
  cast,
}) => {
  const program = await seedProgram(cast);
  await program.addVersion('1.0.0', 'live', {
    'app.js': `App({});
      for (let line = 1; line <= 3000; line++) wx.getRealtimeLogManager().info(line);
      throw new Error('Broken');`,
  });
  const { page, open } = await openHost(cast, program);
  const events = watchEvents(page);

  await open();
  await expect.poll(() => events('log').at(-1)?.message).toBe('3000');
  expect(events('log')).toHaveLength(65);
  await expect(page.getByText(supportCodeOf(events('crash')[0].launchId))).toBeVisible();

  // From here on, the server never answers a batch of lines.
  await page.route(
    '**/events',
    (route) => route.request().postData().includes('"log"') || route.continue(),
  );
  await open();
  await expect.poll(() => events('log').length).toBeGreaterThan(65);
  await open();
  await expect.poll(() => events('crash'), { timeout: 10_000 }).toHaveLength(3);
});

test('offline, details push out older details, and never a launch', async ({ cast }) => {
  const program = await seedProgram(cast);
  const noisy = `{ onShow() { for (let n = 0; n < 100; n++) wx.reportEvent('step' + n); } }`;
  await program.addVersion('1.0.0', 'live', showing('Open', noisy));
  const { page, context, open } = await openHost(cast, program);

  await open();
  await page.evaluate(() => window.container.leave());
  await page.waitForResponse((reply) => reply.request().postData()?.includes('"session"'));
  await context.setOffline(true);

  for (let launches = 2; launches <= 13; launches++) {
    await open();
    await page.waitForFunction(
      (count) => window.events.filter(({ type }) => type === 'started').length === count,
      launches,
    );
    await page.evaluate(() => window.container.leave());
  }

  await page.waitForEvent('requestfailed', (request) => request.postData()?.includes('"custom"'));
  const events = watchEvents(page, 'requestfinished');
  await context.setOffline(false);

  await expect.poll(() => events('launch')).toHaveLength(12);
  await expect.poll(() => events('custom', 'session')).toHaveLength(1000);
});

test('what one user did is never sent with the next user’s token', async ({ cast }) => {
  const program = await seedProgram(cast);
  await program.addVersion(
    '1.0.0',
    'live',
    showing('Open', `{ onLoad() { wx.reportEvent('view'); } }`),
  );
  const { page } = await openHost(cast, program);
  const events = watchEvents(page);

  // As in most apps, `getToken` answers for whoever is signed in by then.
  const signIn = (id) =>
    page.evaluate((user) => {
      const { options } = window.container;
      const getToken = async () => {
        window.isAsked = true;
        await window.slowness;
        return window.signedIn;
      };

      window.container.close();
      window.signedIn = user;
      window.container = window.sdk.createContainer({ ...options, user: { id: user, getToken } });
      window.answer?.();
    }, id);

  await signIn('first');
  await openWith(page, program.appid, { source: 'first' });
  await expect.poll(() => events('launch')).toHaveLength(1);

  await page.evaluate(() => {
    window.isAsked = false;
    window.slowness = new Promise((resolve) => Object.assign(window, { answer: resolve }));
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await page.waitForFunction(() => window.isAsked);

  for (const [user, sessions] of [
    ['second', 1],
    ['first', 3],
  ]) {
    await signIn(user);
    await openWith(page, program.appid, { source: user });
    await page.evaluate(() => window.container.leave());
    await expect.poll(() => events('session')).toHaveLength(sessions);
  }

  const userOf = (event) =>
    events('launch').find(({ id }) => id === (event.launchId ?? event.id)).source;

  expect(events('custom')).toHaveLength(3);
  expect(events().filter((event) => event.token !== `Bearer ${userOf(event)}`)).toEqual([]);
});
