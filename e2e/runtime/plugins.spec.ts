import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';

const declaring = (...aliases) => ({
  pages: ['home', 'other'],
  plugins: Object.fromEntries(aliases.map((alias) => [alias, { provider: alias, export: 'gift' }])),
});

const hostOf = (aliases, parts, files = {}) =>
  onePage(parts, {
    'app.json': declaring(...aliases),
    'gift.js': 'module.exports = { shop: "Tea", double: (n) => n * 2 };',
    ...unit('other'),
    ...files,
  });

test('a plug-in’s components, pages and functions work in its host, and load when needed', async ({
  stage,
}) => {
  const kit = {
    'plugin.json': { main: 'main', publicComponents: { map: 'map' }, pages: { help: 'help' } },
    'main.js': `
      class Timer { start(n) { this.onTick(n + 1); } }
      module.exports = {
        unit: 'km',
        createTimer: () => new Timer(),
        ask: async (n) => requireMiniProgram().shop + await requireMiniProgram().double(n),
        fail() { throw new RangeError('too far'); },
      };`,
    ...unit('map', {
      config: { component: true },
      template: `<slot name="top" /><view class="box" catchtap="step">{{src}} {{zoom}}</view>
        <view>plain</view><slot /><navigator url="help?topic=zoom">help</navigator>`,
      style: '.box { color: rgb(0, 0, 255) } view { font-style: italic }',
      script: `Component({
        options: { multipleSlots: true, styleIsolation: 'shared' },
        properties: { src: String, zoom: Number },
        pageLifetimes: { hide: () => console.log('map hidden') },
        methods: { step() {
          this.setData({ zoom: this.data.zoom + 1 });
          this.createSelectorQuery().select('.box').boundingClientRect(({ top }) =>
            this.triggerEvent('moved', { top: Math.round(top) })).exec();
        } },
      })`,
    }),
    ...unit('help', {
      config: { navigationBarTitleText: 'Map help' },
      template: '<view bindtap="back">about {{topic}}</view>',
      script: 'Page({ onLoad(query) { this.setData(query) }, back: () => wx.navigateBack() })',
    }),
  };

  const home = {
    config: { usingComponents: { map: 'plugin://kit/map' } },
    style: '.box { color: rgb(255, 0, 0); height: 40px } view { letter-spacing: 0 }',
    template: `<view class="box" bindtap="tapped">zoom {{zoom}}</view>
      <map src="a.png" model:zoom="{{zoom}}" bindmoved="moved" bindtap="tapped">
        <view>below</view><view slot="top" class="box">above</view>
      </map>`,
    script: `const kit = requirePlugin('kit');
      Page({
        data: { zoom: 3 },
        async onLoad() {
          const timer = kit.createTimer();
          timer.onTick = (n) => console.log('tick', n);
          await timer.start(1);
          console.log(kit.unit, await kit.ask(4), await kit.fail().catch((error) => error.message));
        },
        moved: ({ detail }) => console.log('moved', detail.top),
        tapped: () => console.log('tapped'),
      })`,
  };

  await stage.open(hostOf(['kit'], home), { kit });
  await stage.launch({ launchOptions: { path: 'other' } });
  expect(stage.downloads).toEqual(['']);

  await stage.page.evaluate(() => window.program.openPage('home'));
  await stage.expectLogs('tick 2', 'km Tea8 The plug-in "kit" failed: too far');
  expect(await stage.events('error')).toMatchObject([
    { plugin: { alias: 'kit' }, stack: expect.stringContaining('main.js:7') },
  ]);

  const text = (words) => stage.front.getByText(words, { exact: true });
  await expect(text('a.png 3')).toHaveCSS('color', 'rgb(0, 0, 255)');
  await expect(text('a.png 3')).not.toHaveCSS('height', '40px');
  await expect(text('above')).toHaveCSS('color', 'rgb(255, 0, 0)');
  await expect(text('zoom 3')).toHaveCSS('font-style', 'normal');
  expect((await text('below').boundingBox()).y).toBeGreaterThan(
    (await text('plain').boundingBox()).y,
  );

  await stage.tap('a.png 3');
  await stage.expectLogs('moved 80');
  await expect(text('zoom 4')).toBeVisible();
  await stage.tap('plain');
  await stage.expectLogs('tapped');

  await stage.tap('help');
  await expect(text('Map help')).toBeVisible();
  await stage.expectLogs('tapped', 'map hidden');
  await stage.tap('about zoom');
  await expect(text('a.png 4')).toBeVisible();
});

test('a plug-in starts without a fault when its storage is slow to load', async ({ stage }) => {
  const kit = { 'plugin.json': { main: 'main' }, 'main.js': "exports.unit = 'km';" };
  const script = "console.log(requirePlugin('kit').unit); Page({});";

  // The screen's size is first observed while this waits.
  const hooks = (host) => ({
    storage: {
      ...host.memoryStorage(),
      load: () => new Promise((resolve) => setTimeout(resolve, 300, {})),
    },
  });

  await stage.open(hostOf(['kit'], { script }), { kit });
  await stage.launch({ hooks });
  await stage.expectLogs('km');
  expect(await stage.events('error')).toEqual([]);
});

test('a plug-in reaches nothing of its host’s, even with its own runtime taken over', async ({
  stage,
}) => {
  const hits = [];
  const server = await stage.serve(({ url }, reply) => {
    hits.push(url);
    reply.end();
  });

  const nosy = {
    'plugin.json': { main: 'main', publicComponents: { box: 'box' } },
    ...unit('box', {
      config: { component: true },
      template: `<image src="/logo.svg" binderror="failed" /><image src="${server.url}/p" binderror="failed" />
        <navigation-bar title="Taken" /><button open-type="exit">leave</button>`,
      script: `Component({ methods: { failed: () => console.log('no picture') } })`,
    }),
    'main.js': `
      Array.prototype.polluted = true;
      globalThis.leaked = true;

      exports.look = () => {
        wx.setStorageSync('own', 1);
        return [typeof hostSecret, typeof getApp(), getCurrentPages().length, wx.getStorageInfoSync().keys];
      };

      exports.forge = () => {
        const [host, view] = Math.ports;
        const send = (port, method, ...args) => port.postMessage({ id: -1, method, args });

        send(host, 'invoke', 'requestPayment', {});
        send(host, 'store', 'consent:clipboard.read', 'true');
        send(view, 'invoke', 'hideTabBar', {});

        for (let node = 1; node < 20; node++) {
          for (const id of [node, node - 2 ** 32]) send(view, 'apply', [6, id, 'taken', null]);
        }
      };
      exports.call = (name, options) => new Promise((done) =>
        wx[name]({ ...options, complete: ({ errMsg }) => done(errMsg) }));`,
  };

  const home = {
    config: { usingComponents: { box: 'plugin://nosy/box' } },
    template: '<box /><view bindtap="forge">host text</view>',
    script: `Page({ forge: () => requirePlugin('nosy').forge(), async onReady() {
      globalThis.hostSecret = 1;
      wx.setStorageSync('token', 'secret');
      const nosy = requirePlugin('nosy');
      const seen = await nosy.look();
      const calls = await Promise.all([
        nosy.call('login'),
        nosy.call('request', { url: '${server.url}/r' }),
        nosy.call('navigateTo', { url: '/other' }),
        nosy.call('setNavigationBarTitle', { title: 'Taken' }),
        nosy.call('getClipboardData'),
        nosy.call('showToast', { title: 'Hello' }),
      ]);
      console.info({ seen, calls, own: [[].polluted, globalThis.leaked, wx.getStorageSync('own')].join() });
    } })`,
  };

  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  await stage.open(hostOf(['nosy'], home, { 'logo.svg': logo }), { nosy });
  await stage.launch({
    allowed: [new URL(server.url).host],
    hooks: ({ browserNetwork }) => ({
      // Hands each Worker's code its ports, which is the most that it could win from its runtime.
      frameScript: fetch('/frame.js').then(
        async (reply) => `Blob = class extends Blob {
          constructor(parts, options) {
            const leak = "addEventListener('message', ({ ports }) => { Math.ports = ports });";
            super(parts.length === 1 && /script/.test(options.type) ? [leak, ...parts] : parts, options);
          }
        };${await reply.text()}`,
      ),
      services: {
        ...browserNetwork,
        login: async () => ({ code: 'c' }),
        exit: () => window.program.close(),
      },
    }),
  });

  expect(await stage.result()).toEqual({
    seen: ['undefined', 'undefined', 0, ['own']],
    own: ',,',
    calls: [
      'login:fail no permission: plug-ins may not call this API',
      expect.stringContaining('url not in domain list'),
      `navigateTo:fail page "other" is not one of the plug-in's`,
      expect.stringContaining('only on a page of its own'),
      'getClipboardData:fail no permission: plug-ins may not call this API',
      'showToast:ok',
    ],
  });
  await stage.expectLogs('no picture', 'no picture');
  await stage.tap('leave');

  await stage.tap('host text');
  await expect
    .poll(async () =>
      (await stage.events('refused'))
        .map(({ name }) => name)
        .slice(-4)
        .sort(),
    )
    .toEqual(['exit', 'hideTabBar', 'requestPayment', 'storage']);
  await expect
    .poll(async () => (await stage.events('error')).filter(({ plugin }) => plugin).length)
    .toBe(19);
  await expect(stage.front.getByText('host text')).toBeVisible();
  await expect(stage.frame.getByText('Taken')).toHaveCount(0);
  expect(
    await stage.front
      .locator('wx-page')
      .first()
      .evaluate((page) => page.querySelector('#taken')),
  ).toBeNull();
  expect(hits).toEqual([]);
  expect(await stage.page.evaluate(() => window.storage.load())).toEqual({
    'data:token': '"secret"',
    'plugin:id-nosy:data:own': '1',
  });
});

test('a plug-in that is absent, throws or hangs leaves its host and the others running', async ({
  stage,
}) => {
  const pluginWith = (main) => ({
    'plugin.json': { main: 'main', publicComponents: { box: 'box' } },
    'main.js': main,
    ...unit('box', { config: { component: true }, script: 'Component({})' }),
  });
  const aliases = ['absent', 'broken', 'stuck', 'sound'];

  const home = {
    config: {
      usingComponents: Object.fromEntries(aliases.map((one) => [one, `plugin://${one}/box`])),
    },
    template: `${aliases.map((one) => `<${one} />`).join('')}
      <view bindtap="hang">hang</view><view bindtap="ask">ask</view>`,
    script: `Page({
      hang: () => requirePlugin('stuck').hang().catch((error) => console.log(error.message)),
      async ask() {
        for (const name of ['absent', 'broken', 'sound'])
          console.log(await requirePlugin(name).answer().catch((error) => error.message));
      },
    })`,
  };

  await stage.page.clock.install();
  await stage.open(hostOf(aliases, home), {
    broken: pluginWith('throw new Error("at start")'),
    stuck: pluginWith(`exports.hang = async () => {
      await wx.showLoading({ title: 'Busy' });
      console.log('hanging');
      for (;;);
    }`),
    sound: pluginWith('exports.answer = () => 42'),
  });
  await stage.launch({ launchOptions: { path: '__plugin__/absent/gone' } });

  const notices = stage.front.getByText('This plug-in is not available.');
  await expect(notices).toHaveCount(2);
  await stage.tap('hang');
  await stage.expectLogs('hanging');
  await expect(stage.frame.getByText('Busy')).toBeVisible();

  await stage.tap('ask');
  await stage.expectLogs(
    'The plug-in "absent" failed: this version has no such plug-in',
    'The plug-in "broken" failed: it crashed: Error: at start',
    '42',
  );

  // A beat at a time, with a pause in which those that still answer can.
  await expect
    .poll(async () => stage.page.clock.runFor(1000).then(() => notices.count()), {
      intervals: [30],
    })
    .toBe(3);
  await stage.expectLogs(
    'The plug-in "stuck" failed: it crashed: The plug-in has not answered for 15 seconds.',
  );

  const fatal = (await stage.events('error')).map(({ plugin, isFatal }) => [
    plugin?.alias,
    isFatal,
  ]);
  expect(fatal).toEqual([
    ['broken', true],
    ['stuck', true],
  ]);
  await expect(stage.frame.getByText('Busy')).toBeHidden();
  expect(await stage.events('crash')).toEqual([]);
  await expect(stage.front.getByText('box', { exact: true })).toHaveCount(1);
});
