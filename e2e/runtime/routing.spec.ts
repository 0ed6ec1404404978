import { expect } from '@playwright/test';
import { test, unit } from './support/stage';

// A and B are tabs. Each page has a link for each way of routing to each page.
const names = ['A', 'B', 'C', 'D'];
const ways = ['navigateTo', 'redirectTo', 'switchTab', 'reLaunch', 'navigateBack'];

const links = ways
  .flatMap((way) =>
    names.map(
      (name) => `<view bindtap="go" data-way="${way}" data-url="/${name}">${way} ${name}</view>`,
    ),
  )
  .join('');

const script = (name) => `Page({
  ${['onLoad', 'onShow', 'onHide', 'onUnload'].map((hook) => `${hook}() { console.log('${name}.${hook}'); },`).join('')}
  go({ currentTarget: { dataset: { way, url } } }) {
    const stack = () => getCurrentPages().map((page) => page.route).join('');

    wx[way]({ url, delta: url === '/D' ? 9 : 1 }).then(() => console.log('stack', stack()), ({ errMsg }) => console.log(errMsg));
  },
})`;

const files = {
  'app.js': 'App({})',
  'app.json': {
    pages: names,
    tabBar: { list: ['A', 'B'].map((name) => ({ pagePath: name, text: `Tab ${name}` })) },
  },
  ...Object.assign(
    {},
    ...names.map((name) => unit(name, { script: script(name), template: links })),
  ),
};

async function follow(stage, steps) {
  for (const [link, ...lines] of steps) {
    await stage.tap(link);
    await stage.expectLogs(...lines);
  }
}

const openC = ['navigateTo C', 'A.onHide', 'C.onLoad', 'C.onShow', 'stack AC'];
const openD = ['navigateTo D', 'C.onHide', 'D.onLoad', 'D.onShow', 'stack ACD'];

const journeys = {
  'opening, redirecting, going back and restarting': [
    'A',
    openC,
    ['redirectTo D', 'C.onUnload', 'D.onLoad', 'D.onShow', 'stack AD'],
    ['navigateBack A', 'D.onUnload', 'A.onShow', 'stack A'],
    openC,
    openD,
    ['navigateBack D', 'D.onUnload', 'C.onUnload', 'A.onShow', 'stack A'],
    openC,
    ['reLaunch D', 'C.onUnload', 'A.onUnload', 'D.onLoad', 'D.onShow', 'stack D'],
  ],
  'from a tab to itself, to another, and to that again': [
    'A',
    ['switchTab A', 'stack A'],
    ['switchTab B', 'A.onHide', 'B.onLoad', 'B.onShow', 'stack B'],
    ['Tab A', 'B.onHide', 'A.onShow'],
    ['switchTab B', 'A.onHide', 'B.onShow', 'stack B'],
  ],
  'from a page to the tab below it, and to another': [
    'A',
    openC,
    ['switchTab A', 'C.onUnload', 'A.onShow', 'stack A'],
    openC,
    ['switchTab B', 'C.onUnload', 'B.onLoad', 'B.onShow', 'stack B'],
  ],
  'from two pages deep to another tab': [
    'A',
    openC,
    openD,
    ['switchTab B', 'D.onUnload', 'C.onUnload', 'B.onLoad', 'B.onShow', 'stack B'],
  ],
  'from a shared page to the first tab': [
    'D',
    ['switchTab A', 'D.onUnload', 'A.onLoad', 'A.onShow', 'stack A'],
  ],
  'from a shared page to the second tab': [
    'D',
    ['switchTab B', 'D.onUnload', 'B.onLoad', 'B.onShow', 'stack B'],
  ],
  'a route that is not allowed changes nothing': [
    'A',
    ['navigateTo B', 'navigateTo:fail can not navigateTo a tabbar page'],
    ['redirectTo B', 'redirectTo:fail can not redirectTo a tabbar page'],
    ['switchTab C', 'switchTab:fail can not switch to no-tabBar page'],
    ['navigateBack A', 'navigateBack:fail cannot navigate back at first page.'],
  ],
};

for (const [title, [path, ...steps]] of Object.entries(journeys)) {
  test(`routing: ${title}`, async ({ stage }) => {
    await stage.run(files, { launchOptions: { path } });
    await stage.expectLogs(`${path}.onLoad`, `${path}.onShow`);
    await follow(stage, steps);
  });
}

test('the stack holds ten pages, and a missing page is named', async ({ stage }) => {
  await stage.probe(
    async (_input, failureOf) => {
      for (let depth = 1; depth < 10; depth++) await wx.navigateTo({ url: 'other' });

      return [
        await failureOf(() => wx.navigateTo({ url: 'other' })),
        await failureOf(() => wx.reLaunch({ url: 'gone' })),
        getCurrentPages().length,
      ];
    },
    { files: { ...unit('other'), 'app.json': { pages: ['home', 'other'] } } },
  );

  expect(await stage.result()).toEqual([
    'navigateTo:fail webview count limit exceed',
    'reLaunch:fail page "gone" is not found',
    10,
  ]);
});

test('pages pass a query and events, and the bar has a title and a way back', async ({ stage }) => {
  await stage.run({
    'app.js': 'App({})',
    'app.json': { pages: ['list/list', 'item/item'], window: { navigationBarTitleText: 'List' } },
    ...unit('list/list', {
      template: '<button bindtap="open">Open</button>',
      script: () =>
        Page({
          async open() {
            const events = { picked: (value) => console.log('picked', value) };

            (
              await wx.navigateTo({ url: '../item/item?id=7&name=a%20b', events })
            ).eventChannel.emit('hello', 1);
          },
        }),
    }),
    ...unit('item/item', {
      config: { navigationBarTitleText: 'Item' },
      script: () =>
        Page({
          onLoad(query) {
            const channel = this.getOpenerEventChannel();

            console.log(query);
            channel.on('hello', (value) => channel.emit('picked', value + 1));
          },
        }),
    }),
  });

  await stage.tap('Open');
  await stage.expectLogs('{"id":"7","name":"a%20b"}', 'picked 2');
  await expect(stage.front.getByRole('heading')).toHaveText('Item');
  await stage.front.getByRole('button', { name: 'Back' }).click();
  await expect(stage.front.getByRole('heading')).toHaveText('List');
});

test('a custom tab bar belongs to each tab', async ({ stage }) => {
  const tab = (name) =>
    unit(name, { script: `Page({ onShow() { this.getTabBar().setData({ name: '${name}' }); } })` });

  await stage.run({
    ...files,
    ...tab('A'),
    ...tab('B'),
    'app.json': { pages: names, tabBar: { ...files['app.json'].tabBar, custom: true } },
    ...unit('custom-tab-bar/index', {
      script: 'Component({})',
      template:
        '<navigator url="/B" open-type="switchTab" style="position:fixed;bottom:0">On {{name}}</navigator>',
    }),
  });

  await stage.tap('On A');
  await expect(stage.front.getByText('On B')).toBeInViewport();
  await expect(stage.frame.getByRole('tab')).toHaveCount(0);
});

const split = {
  'app.js': "App({ onLaunch() { console.log('launch', getApp().early); } })",
  'app.json': {
    pages: ['home'],
    subpackages: [
      { root: 'lazy', pages: ['page'] },
      { root: 'next', name: 'soon', pages: ['page'] },
      { root: 'alone', pages: ['page'], independent: true },
    ],
    preloadRule: { 'lazy/page': { packages: ['soon'] } },
  },
  ...unit('home', { template: '<navigator url="/lazy/page">Go</navigator>' }),
  ...unit('lazy/page'),
  ...unit('next/page'),
  ...unit('alone/page', {
    template: '<navigator url="/home">Go</navigator>',
    script: "console.log(typeof getApp()); getApp({ allowDefault: true }).early = 'kept'; Page({})",
  }),
};

test('a subpackage is downloaded when its page opens, or when a rule preloads it', async ({
  stage,
}) => {
  await stage.run(split);
  expect(stage.downloads).toEqual(['']);
  await stage.tap('Go');
  await expect(stage.front.getByText('lazy/page')).toBeVisible();
  await expect.poll(() => stage.downloads).toEqual(['', 'lazy', 'next']);
});

test('an independent subpackage starts without the main package and app.js', async ({ stage }) => {
  await stage.run(split, { launchOptions: { path: 'alone/page' } });
  await stage.expectLogs('undefined');
  expect(stage.downloads).toEqual(['alone']);
  await stage.tap('Go');
  await stage.expectLogs('launch kept');
  expect(stage.downloads).toEqual(['alone', '']);
});

test('a component and a module can come later from another package', async ({ stage }) => {
  await stage.run({
    ...split,
    ...unit('home', {
      template: '<late />',
      script: "require.async('./next/word').then((word) => console.log(word)); Page({})",
      config: { usingComponents: { late: '/lazy/late' }, componentPlaceholder: { late: 'view' } },
    }),
    ...unit('lazy/late', {
      script: 'Component({})',
      template: '<view class="a">Arrived</view>',
      style: '.a { color: red }',
    }),
    'next/word.js': "module.exports = 'tea'",
  });

  await expect(stage.front.getByText('Arrived')).toHaveCSS('color', 'rgb(255, 0, 0)');
  await stage.expectLogs('launch <undefined>', 'tea');
});
