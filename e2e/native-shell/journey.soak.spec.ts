import { expect } from '@playwright/test';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { echoSockets, startLoopback } from '../runtime/support/loopback';
import { test as base } from '../support/backends';
import { screenOf } from '../support/container';
import { seedProgram } from '../support/programs';
import { openShop } from '../support/shop';
import { hasDart, startDartApp } from './support/dart-app';
import { pinnedKeys, runStep, shellUrl, stepsPage } from './support/program';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it.
  async stoppers({}, use) {
    const stoppers = [];

    await use(stoppers);
    for (const one of stoppers) one.stop();
  },
});

test.skip(!hasDart && !process.env.CI, 'Needs `dart` on the PATH.');

const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="5"/>';

/** It tries the channel, and tells its server all that it can see. */
const intruder = `<script>
  window.name = 'Atrium';
  const forged = { atrium: 1, id: 1, method: 'call', params: { appid: 'forged', name: 'scanCode', options: {} } };
  for (const secret of [undefined, null, '', 'A'.repeat(44)]) Atrium.postMessage(JSON.stringify({ ...forged, secret }));
  for (const text of ['', 'null', '[', '[]']) Atrium.postMessage(text);

  const tell = (seen) => fetch('/seen', { method: 'POST', body: JSON.stringify(seen) });
  addEventListener('message', ({ data }) => tell(data));
  window.atriumShell = { receive: tell };

  let reached = 'refused';
  try { reached = String(top.atriumShell.receive); } catch {}
  tell([reached, location.href, document.referrer, document.baseURI, [...location.ancestorOrigins]]);
</script>Intruder`;

/** A backend without CORS, whose session is a cookie. Behind it is the example's partner. */
function cookieBackend(partner, outsider) {
  return async ({ url, headers, body }, reply) => {
    const session = /sid=([\w-]+)/.exec(headers.cookie ?? '')?.[1];
    const forward = (path, method = 'POST') =>
      fetch(partner.url + path, {
        method,
        body: body || undefined,
        headers: { authorization: `Bearer ${session}` },
      }).then((answer) => answer.json());

    if (url !== '/seen') reply.removeHeader('access-control-allow-origin');

    if (url === '/login') {
      const cookies = [`sid=${(await forward('/login')).session}; HttpOnly`, 'pair=a,b=c'];
      reply.writeHead(302, { 'set-cookie': cookies, location: '/items' }).end();
    } else if (url === '/items') reply.end(JSON.stringify(await forward(url, 'GET')));
    else if (url === '/orders') reply.end(JSON.stringify(await forward(url)));
    else if (url === '/set') reply.writeHead(200, { 'set-cookie': ['x=1,y=2', 'z=3'] }).end();
    else if (url === '/away') reply.writeHead(302, { location: outsider.url }).end();
    else if (url === '/picture')
      reply.writeHead(200, { 'content-type': 'image/svg+xml' }).end(picture);
    else if (url === '/intruder')
      reply.writeHead(200, { 'content-type': 'text/html' }).end(intruder);
    else if (url === '/huge') reply.end(Buffer.alloc(33 * 2 ** 20));
    else if (url === '/slow') reply.write('…');
    else reply.end(JSON.stringify({ cookie: headers.cookie ?? null }));
  };
}

const steps = {
  login: async ({ url, call }) => {
    const { code } = await wx.login();

    return (await call('request', { url: `${url}/login`, method: 'POST', data: { code } })).data;
  },
  buy: async ({ url, call }) => {
    const order = { url: `${url}/orders`, method: 'POST', data: { productId: 'gem' } };

    return (await wx.requestVirtualPayment((await call('request', order)).data)).errMsg;
  },
  items: async ({ url, call }) => {
    const { data } = await call('request', { url: `${url}/items` });

    return data.items ?? data.error;
  },
  scan: async () => (await wx.scanCode()).result,
  bytes: async () => {
    const { bytes } = await wx.reverseBytes({
      bytes: Uint8Array.from({ length: 256 }, (_, n) => n),
    });

    return [...new Uint8Array(bytes)];
  },
  listen: async () =>
    wx.onBLECharacteristicValueChange(({ value }) => getApp().log.push([...new Uint8Array(value)])),
  own: async ({ url, call }) => {
    const { cookies, header } = await call('request', { url: `${url}/set` });
    const { data } = await call('request', { url, header: { Cookie: 'x=mine' } });

    return [cookies, header['Set-Cookie'], data.cookie];
  },
  files: async ({ url, call }) => {
    const { tempFilePath: filePath } = await call('downloadFile', { url: `${url}/picture` });
    const { statusCode } = await call('uploadFile', {
      url: `${url}/upload`,
      filePath,
      name: 'file',
    });

    return [statusCode, (await wx.getImageInfo({ src: `${url}/picture` })).width];
  },
  socket: ({ url }) =>
    new Promise((resolve) => {
      const socket = wx.connectSocket({ url: url.replace('http', 'ws') });

      socket.onOpen(() => socket.send({ data: Uint8Array.of(0, 255).buffer }));
      socket.onMessage(({ data }) => resolve([...new Uint8Array(data)]));
      socket.onError(({ errMsg }) => resolve(errMsg));
    }),
  detour: ({ detour }) =>
    new Promise((resolve) => {
      const socket = wx.connectSocket({ url: detour.replace('http', 'ws') });

      socket.onOpen(() => resolve('open'));
      socket.onError(() => resolve('refused'));
    }),
  away: ({ url, call }) => call('request', { url: `${url}/away` }),
  huge: ({ url, call }) => call('request', { url: `${url}/huge` }),
  faults: ({ url, call }) => {
    const large = { url, method: 'POST', data: new ArrayBuffer(33 * 2 ** 20) };
    const aborted = new Promise((_, fail) => wx.request({ url, fail }).abort());
    const calls = [
      aborted,
      call('request', { url, header: { name: '茶' } }),
      call('request', large),
    ];

    return Promise.all(calls.map((one) => one.catch(({ errMsg }) => errMsg)));
  },
  slow: ({ url, call }) => call('request', { url: `${url}/slow`, timeout: 1000 }),
  window: async () => {
    const { statusBarHeight, safeArea, windowWidth } = wx.getWindowInfo();
    const { theme, language } = wx.getAppBaseInfo();

    return [statusBarHeight, safeArea.bottom, windowWidth, theme, language];
  },
  log: async () => getApp().log.splice(0),
  clear: async () => wx.clearStorageSync(),
  web: async () => void wx.navigateTo({ url: '/pages/web/web' }),
};

const programFiles = (given) => ({
  ...stepsPage(steps, given, '<view class="foot">Foot</view>'),
  'pages/home/home.wxss':
    '.foot { position: fixed; bottom: env(safe-area-inset-bottom); width: 100%; background: #fd8 }',
  'app.json': {
    pages: ['pages/home/home', 'pages/web/web'],
    darkmode: true,
    window: { navigationBarTitleText: 'Journey' },
  },
  'app.js': `App({ log: [], onShow({ query }) { this.log.push(['show', query]); }, onHide() { this.log.push('hide'); } });`,
  'pages/web/web.js': 'Page({});',
  'pages/web/web.wxml': `<web-view src="${given.url}/intruder" />`,
});

async function sellGem({ superapp, admin, owner, appid }, shop) {
  const [superappId, mchid] = [superapp.id, '1900000001'];
  const gem = { productId: 'gem', name: 'Gem', price: 299, currency: 'USD' };
  const approve = ({ requestId }) => admin.api.requests.approve.mutate({ requestId });

  await admin.api.payments.updateSettings.mutate({
    superappId,
    virtualEnabled: true,
    currencies: ['USD'],
  });
  await admin.api.merchants.register.mutate({ superappId, mchid, name: 'Test merchant' });
  await approve(await owner.api.merchants.requestBinding.mutate({ appid, mchid }));
  await approve(await owner.api.payments.requestAccess.mutate({ appid, type: 'virtual' }));
  await owner.api.items.create.mutate({ appid, ...gem });
  await approve(await owner.api.items.submit.mutate({ appid }));
  await owner.api.items.release.mutate({ appid });

  shop.config.appKey = (await owner.api.appKeys.rotate.mutate({ appid, env: 'live' })).secret;
  shop.config.items = [gem];
}

test('with the Dart half as the app, a user logs in, pays, scans and keeps a session', async ({
  cast,
  backends,
  stoppers,
}, testInfo) => {
  test.slow();
  expect(hasDart, '`dart` is on the PATH').toBe(true);

  const seeded = await seedProgram(cast);
  const { superapp, admin, appid } = seeded;
  const second = await seedProgram(cast, 'Second program', { superapp });
  const shop = await openShop(backends, seeded);

  const outsider = await startLoopback();
  const backend = await startLoopback(cookieBackend(shop.partner, outsider));
  const detour = await startLoopback((_, reply) =>
    reply.writeHead(302, { location: outsider.url }).end(),
  );
  const handshakes = [];
  stoppers.push(outsider, backend, detour);
  echoSockets(backend.server);
  backend.server.on('upgrade', ({ headers }) => handshakes.push(headers.cookie));

  await admin.api.domainRules.add.mutate({
    superappId: superapp.id,
    list: 'allow',
    domains: `${backend.url} ${detour.url}`,
  });

  const files = programFiles({ url: backend.url, detour: detour.url });
  await Promise.all([seeded, second].map((one) => one.addVersion('1.0.0', 'live', files)));
  await sellGem(seeded, shop);

  const { context } = await cast.visitor({ viewport: { width: 390, height: 844 } });
  const page = await context.newPage();
  const addresses = [];
  page.on('request', (one) => addresses.push(JSON.stringify([one.url(), one.headers()])));
  await context.addCookies([{ name: 'app', value: 'own', url: backend.url }]);

  const user = { pays: false, code: null };
  const app = await startDartApp(
    page,
    { url: shellUrl(), superappId: superapp.id, keys: await pinnedKeys(superapp) },
    {
      getUserToken: (id) => mintUserToken(shop.hostConfig, id),
      pay: async ({ prepayId }) => user.pays && (await shop.channel.pay(prepayId)).paid,
      scanCode: () => user.code,
    },
  );
  stoppers.push(app);

  const screen = screenOf(page);
  const run = (name) => runStep(page, name);
  const open = (id = appid, more = '') => app.act('openLink', `sample://open?appid=${id}${more}`);
  const asked = (name) => app.seen.asked.filter(([one]) => one === name).map(([, given]) => given);
  const secret = () => JSON.parse(app.seen.sent.findLast((text) => /"result"/.test(text))).secret;
  const lastRequest = (url) => backend.seen.requests.findLast((one) => one.url === url);

  await app.act('update', { user: 'sample-user-1', safeArea: { top: 47, bottom: 34 } });
  expect(await app.act('back')).toBe(false);
  await page.goto(shellUrl());

  await test.step('the storefront and the program keep to the safe area', async () => {
    const listed = page.getByRole('button', { name: 'Test program' }).first();

    await expect(listed).toBeVisible();
    expect((await page.getByRole('searchbox').boundingBox()).y).toBeGreaterThanOrEqual(47);
    await page.screenshot({ path: testInfo.outputPath('storefront.png') });
    await listed.click();

    const edges = async () => {
      const [top, foot] = await Promise.all(
        ['main', '.foot'].map((part) => screen.locator(part).boundingBox()),
      );
      return [top.y, foot.y + foot.height, foot.x];
    };

    expect(await run('window')).toEqual([47, 810, 390, 'light', 'en_US']);
    expect(await edges()).toEqual([47 + 44, 810, 0]);
    await page.screenshot({ path: testInfo.outputPath('program.png') });

    await app.act('update', { safeArea: { bottom: 21, left: 20, right: 10 }, theme: 'dark' });
    await expect.poll(edges).toEqual([44, 823, 20]);
    expect(await run('window')).toEqual([0, 823, 360, 'dark', 'en_US']);
  });

  await test.step('logging in sets a cookie, which carries an order', async () => {
    expect(await run('items')).toBe('Log in first');
    expect(await run('login')).toMatchObject({ items: [] });
    expect(lastRequest('/items').headers.cookie).toMatch(/^sid=[\w-]+; pair=a,b=c$/);

    expect(await run('buy')).toBe('requestVirtualPayment:fail cancel');
    user.pays = true;
    expect(await run('buy')).toBe('requestVirtualPayment:ok');
    expect(asked('pay')[1]).toMatchObject({ description: 'Gem', total: 299, currency: 'USD' });
    await expect.poll(() => run('items'), { timeout: 30_000 }).toEqual(['gem']);
  });

  await test.step('native calls and events carry text, failures and bytes', async () => {
    expect(await run('scan')).toBe('scanCode:fail cancel');
    user.code = { result: '茶 "\\\u2028</script>', scanType: 'QR_CODE' };
    expect(await run('scan')).toBe(user.code.result);
    expect(asked('scanCode')).toEqual([appid, appid]);
    expect(await run('bytes')).toEqual(Array.from({ length: 256 }, (_, n) => 255 - n));

    await run('listen');
    await run('log');
    const event = { name: 'BLECharacteristicValueChange', bytes: [0, 200] };
    expect(await app.act('emit', { ...event, appid: second.appid })).toBe(false);
    expect(await app.act('emit', { ...event, appid })).toBe(true);
    expect(await run('log')).toEqual([[0, 200]]);
  });

  await test.step('files, pictures and sockets have the session too', async () => {
    expect(await run('files')).toEqual([200, 7]);
    expect(lastRequest('/upload').body).toContain(picture);
    expect(await run('socket')).toEqual([0, 255]);

    const cookies = ['/upload', '/picture'].map((url) => lastRequest(url).headers.cookie);
    expect([...cookies, ...handshakes]).toEqual(Array(3).fill(expect.stringMatching(/^sid=/)));
    expect(await run('own')).toEqual([['x=1,y=2', 'z=3'], 'x=1,y=2,z=3', 'x=mine']);
    expect(await context.cookies()).toMatchObject([{ name: 'app' }]);
    expect(JSON.stringify(backend.seen.requests)).not.toContain('app=own');
  });

  await test.step('no redirect leaves the list, and a request that is given up ends', async () => {
    expect(await run('away')).toMatch(/not in domain list/);
    expect(await run('detour')).toBe('refused');
    expect([detour.seen.requests.length, outsider.seen.connections]).toEqual([1, 0]);
    expect(await run('huge')).toMatch(/larger than 33554432 bytes/);
    expect(await run('faults')).toEqual([
      'request:fail abort',
      expect.stringContaining('Invalid HTTP header field value'),
      'request:fail the call is larger than 33554432 bytes',
    ]);

    let isGone = false;
    backend.server.once('request', (_, reply) => reply.on('close', () => (isGone = true)));
    expect(await run('slow')).toBe('request:fail timeout');
    await expect.poll(() => isGone).toBe(true);
  });

  await test.step('the background, a link and Back', async () => {
    await app.act('update', { visible: false });
    await expect(page.locator('iframe')).toBeHidden();
    await app.act('update', { visible: true });
    expect(await run('log')).toEqual(['hide', ['show', {}]]);

    expect(await open(appid, '&page=pages%2Fhome%2Fhome&query=id%3D7')).toBeNull();
    await expect(screen.locator('.outcome')).toHaveText('');
    expect(await run('log')).toEqual([['show', { id: '7' }]]);
    expect(await app.act('openLink', 'sample://open')).toMatch(/^bad_link/);

    expect(await app.act('back')).toBe(true);
    await expect(page.getByRole('searchbox')).toBeEditable();
    expect(await app.act('back')).toBe(false);
    expect(app.seen.programs).toEqual([appid, null]);
  });

  await test.step('a frame can neither use the channel nor learn the secret', async () => {
    await open();
    await run('web');
    await expect.poll(() => lastRequest('/seen')?.body).toContain('refused');
    await expect.poll(() => app.seen.sent.filter((text) => /forged/.test(text))).toHaveLength(4);

    app.finishAgain();
    const inFrame = await screen
      .locator('body')
      .evaluate(() => [document.baseURI, document.referrer, document.documentElement.outerHTML]);

    expect(await app.act('back')).toBe(true);
    await run('scan');
    expect(asked('scanCode')).toEqual([appid, appid, appid]);

    const stored = await context.storageState({ indexedDB: true });
    const visible = [inFrame, backend.seen.requests, addresses, stored, await page.content()];
    expect(secret()).toHaveLength(44);
    expect(JSON.stringify(visible)).not.toContain(secret());
  });

  await test.step('another page in the WebView hears nothing, and a new load has a new secret', async () => {
    const [old, scripts] = [secret(), app.seen.scripts];
    const told = () => backend.seen.requests.filter(({ url }) => url === '/seen').length;
    const before = told();

    await page.goto(`${backend.url}/intruder`);
    await app.act('update', { language: 'zh-CN' });
    await expect.poll(() => app.seen.scripts).toBeGreaterThanOrEqual(scripts + 2);
    await page.evaluate(() => tell('last'));
    expect(told()).toBe(before + 2);

    await page.goto(shellUrl());
    await expect(page.getByRole('searchbox')).toHaveAttribute('placeholder', /搜索/);
    await expect.poll(secret).not.toBe(old);

    const params = { appid: 'stale', name: 'scanCode', options: {} };
    const stale = JSON.stringify({ atrium: 1, secret: old, id: 1, method: 'call', params });
    await page.evaluate((text) => Atrium.postMessage(text), stale);
    await open();
    expect(asked('scanCode')).not.toContain('stale');
  });

  await test.step('the session outlasts the page, for its own program and user alone', async () => {
    expect(await run('items')).toEqual(['gem']);

    await open(second.appid);
    expect(await run('items')).toBe('Log in first');

    await app.act('update', { user: 'sample-user-2' });
    await open();
    expect(await run('items')).toBe('Log in first');
    expect(await run('login')).toMatchObject({ items: [] });
    expect(asked('getUserToken').at(-1)).toBe('sample-user-2');
    await run('clear');
    expect(await run('items')).toBe('Log in first');

    await app.act('update', { user: null });
    await open();
    expect(await run('login')).toBe('login:fail not supported');

    await app.act('update', { user: 'sample-user-1' });
    await open();
    expect(await run('items')).toEqual(['gem']);
    await app.act('clearData', appid);
    await open();
    expect(await run('items')).toBe('Log in first');
  });

  expect(app.seen.problems).toEqual([]);
});
