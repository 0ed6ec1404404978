import { expect } from '@playwright/test';
import { onePage, test, unit } from './support/stage';

const logging = (owner, hooks) =>
  hooks.map((hook) => `${hook}() { console.log('${owner}.${hook}'); },`).join('');

const files = onePage(
  {
    script: `Page({ ${logging('page', ['onLoad', 'onShow', 'onReady', 'onHide', 'onUnload'])} })`,
    template: '<part />',
    config: { usingComponents: { part: 'part' } },
  },
  {
    'app.json': { pages: ['home', 'other'] },
    'app.js': () =>
      App({
        onLaunch: ({ path, query, scene }) =>
          console.log('app.onLaunch', path, query, scene, getCurrentPages().length),
        onShow: ({ path, scene }) => console.log('app.onShow', path, scene),
        onHide: () => console.log('app.onHide'),
        onPageNotFound: () => wx.redirectTo({ url: '/other' }),
      }),
    ...unit('other', { script: `Page({ ${logging('other', ['onLoad', 'onShow', 'onReady'])} })` }),
    ...unit('part', {
      script: `Component({
        behaviors: [Behavior({ ${logging('behavior', ['created', 'attached'])} })],
        lifetimes: { ${logging('part', ['created', 'attached', 'ready', 'detached'])} },
        pageLifetimes: { ${logging('part', ['show', 'hide'])} },
      })`,
    }),
  },
);

test('a cold start, the background and a warm start call each hook in order', async ({
  stage,
  page,
}) => {
  await stage.run(files, { launchOptions: { path: 'home?a=1', scene: 1011 } });

  await stage.expectLogs(
    'app.onLaunch home {"a":"1"} 1011 0',
    'app.onShow home 1011',
    ...['behavior.created', 'part.created', 'behavior.attached', 'part.attached'],
    ...['page.onLoad', 'part.show', 'page.onShow', 'part.ready', 'page.onReady'],
  );

  await page.evaluate(() => program.hide());
  await stage.expectLogs('part.hide', 'page.onHide', 'app.onHide');
  await page.evaluate(() => program.show());
  await stage.expectLogs('app.onShow home 1011', 'part.show', 'page.onShow');
  await page.evaluate(() => program.hide());
  await stage.expectLogs('part.hide', 'page.onHide', 'app.onHide');
  await page.evaluate(() => program.show({ path: 'other', scene: 1007 }));
  await stage.expectLogs(
    'app.onShow other 1007',
    'page.onUnload',
    'part.detached',
    'other.onLoad',
    'other.onShow',
    'other.onReady',
  );
  await expect
    .poll(async () => (await stage.events('started')).map(({ start }) => start))
    .toEqual(['cold', 'warm', 'warm']);
});

test('onPageNotFound chooses where a stale link leads', async ({ stage }) => {
  await stage.run(files, { launchOptions: { path: 'gone' } });
  expect((await stage.events('page')).map(({ stack }) => stack)).toEqual([['other']]);
});

test('five minutes in the background end a program, even if the device slept', async ({
  stage,
  page,
}) => {
  await page.clock.install();
  await stage.run(onePage());
  await page.evaluate(() => program.hide());
  await page.clock.fastForward('04:50');
  expect(await page.evaluate(() => [program.show(), program.hide()][0])).toBe(true);
  await page.clock.fastForward('05:01');
  expect(await stage.events('closed')).toEqual([{ type: 'closed', reason: 'background' }]);
  await expect(page.locator('iframe')).toHaveCount(0);

  await stage.launch();
  await page.evaluate(() => program.hide());
  await page.clock.setSystemTime((await page.evaluate(() => Date.now())) + 301_000);
  expect(await page.evaluate(() => program.show())).toBe(false);
});

test('a program that spins for ever is reported and closed', async ({ stage, page }) => {
  await page.clock.install();
  await stage.run(
    onePage({
      template: '<button bindtap="spin">Spin</button>',
      script: "Page({ spin() { console.log('spinning'); for (;;); } })",
    }),
  );
  await stage.tap('Spin');
  await stage.expectLogs('spinning');
  await page.clock.runFor(17_000);
  expect(await stage.events('crash')).toMatchObject([
    { message: 'The program has not answered for 15 seconds.' },
  ]);
});

test('errors name the file and line of the source, and reach onError', async ({ stage }) => {
  await stage.run(
    onePage(
      {
        script:
          "import { brew } from './lib/brew';\n\nPage({ onLoad() { brew(3); }, onReady() { setTimeout(() => null.x); } });",
      },
      {
        'app.js': "App({ onError: (text) => console.log(text.split('\\n')[0].split(':')[0]) })",
        'lib/brew.ts':
          'interface Pot {\n  cups: number;\n}\n\nexport function brew(cups: number): Pot {\n  throw new RangeError(String(cups));\n}',
      },
    ),
  );

  await stage.expectLogs('RangeError', 'TypeError');

  expect(await stage.events('error')).toMatchObject([
    {
      origin: 'program',
      message: 'RangeError: 3',
      stack: expect.stringMatching(/lib\/brew\.ts:6:9[\s\S]*home\.js:3:/),
    },
    { origin: 'program', stack: expect.stringContaining('home.js:3:') },
  ]);
});

test('an app.js that throws is a crash', async ({ stage }) => {
  await stage.run(onePage({}, { 'app.js': "\nthrow new Error('no settings');" }));
  expect(await stage.events('crash')).toMatchObject([
    { message: 'Error: no settings', stack: expect.stringContaining('app.js:2:7') },
  ]);
});

test('the update manager hears of a release and applies it', async ({ stage, page }) => {
  const hooks = () => ({
    services: {
      updates: {
        check: async () => true,
        download: async () => {},
        apply: () => Object.assign(window, { applied: true }),
      },
    },
  });

  const script = () => {
    const manager = wx.getUpdateManager();

    manager.onCheckForUpdate(({ hasUpdate }) => console.log(hasUpdate));
    manager.onUpdateReady(() => manager.applyUpdate());
    Page({});
  };

  await stage.run(onePage({ script }), { hooks });
  await stage.expectLogs('true');
  await page.waitForFunction(() => window.applied);
  await stage.launch();
  await stage.expectLogs('false');
});

test('the observer sees circular values, page data and storage', async ({ stage }) => {
  await stage.probe(
    function () {
      const circular = { x: [{ promise: Promise.resolve() }] };

      circular.x.push(circular.x);
      circular.self = circular;
      this.setData({ 'cart.lines[1].count': 2 });
      wx.setStorageSync('seen', [1]);

      return circular;
    },
    { inspect: true },
  );

  expect(await stage.result()).toEqual({
    x: [{ promise: '<Promise>' }, '<Circular: @.x>'],
    self: '<Circular: @>',
  });
  expect((await stage.events('storage')).at(-1).entries).toEqual({ seen: '[1]' });
  await expect
    .poll(async () => (await stage.events('pageData')).at(-1)?.data.cart?.lines[1])
    .toEqual({ count: 2 });
});
