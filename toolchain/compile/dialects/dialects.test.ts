import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildPackage } from '../../build';
import { check, findingsOf, unpack } from '../../testing/projects';
import { translateTemplate } from './translate';

const translate = (name, text, units = {}) =>
  translateTemplate({ name }, { path: 'home.x', text }, units);

function alipay(files = {}, config = {}) {
  return {
    'app.json': { pages: ['home'], ...config },
    'app.js': 'App({});',
    'home.axml': '<view/>',
    'home.js': 'Page({});',
    ...files,
  };
}

test.each([
  ['alipay', '<a a:for="{{l}}" a:key="{{index}}"/>', '<a wx:for="{{l}}"></a>'],
  ['alipay', '<a a:for="{{l}}" key="{{item}}"/>', '<a wx:for="{{l}}" wx:key="*this"></a>'],
  ['alipay', '<a a:for="{{l}}" a:key="id"/>', '<a wx:for="{{l}}" wx:key="id"></a>'],
  [
    'alipay',
    '<a onLongTap=f catchTouchMove="g" hidden/>',
    '<a hidden bind:longpress="f" catch:touchmove="g"></a>',
  ],
  ['alipay', '<swiper onAnimationEnd="f"/>', '<swiper bind:animationfinish="f"></swiper>'],
  ['alipay', `<a b='say "x"' c={{d > 1}}>`, '<a b="say &quot;x&quot;" c="{{d > 1}}"></a>'],
  [
    'alipay',
    `a:if onTap?. {{'?.' + (a?.5:b?.c)}}<!-- <b onTap="f"> -->`,
    `a:if onTap?. {{'?.' + (a?.5:b.c)}}<!-- <b onTap="f"> -->`,
  ],
  ['dlt', '<a bind:touchend.native.capture.stop="f"/>', '<a capture-catch:touchend="f"></a>'],
  ['dlt', '<a :b="c < 1" :d="{{e}}" dlt:else/>', '<a b="{{ c < 1 }}" d="{{e}}" wx:else></a>'],
])('%s: %s', (dialect, written, wxml) => {
  expect(translate(dialect, written)).toBe(wxml);
});

test('a component keeps its handlers as props, and its own `click` event', () => {
  const units = { home: { using: { icon: 'icon' }, config: {} } };

  expect(translate('alipay', '<icon onTap="f"/>', units)).toContain(' onTap="f"');
  expect(translate('dlt', '<icon bind:click="f" bind:click.native="g"/>', units)).toBe(
    '<icon bind:click="f" bind:tap="g"></icon>',
  );
});

test('any markup is translated, and its last text stays on its line', () => {
  const piece = fc.constantFrom(
    '<view\n',
    '<slot a="1">',
    '</slot>',
    '<view a:if="{{a\n}}" :b="c">',
    '</view\n>',
    '</b>',
    '<a/>',
    '\n',
    'x',
    '{{',
    '}}',
    '<import-sjs\nname="{a,b}" from="./a"/>',
  );

  fc.assert(
    fc.property(fc.array(piece), fc.constantFrom('alipay', 'dlt'), (pieces, dialect) => {
      const text = `${pieces.join('')}/>}}END`;
      const lineOfEnd = (markup) => markup.split('END')[0].split('\n').length;

      expect(lineOfEnd(translate(dialect, text))).toBe(lineOfEnd(text));
    }),
    { seed: 7 },
  );
});

test('a fault in a template is reported on its line', async () => {
  const template = '<view\n  a:if="{{a}}"\n  onTap="f">\n{{a @ b}}</view>';

  expect(await findingsOf(alipay({ 'home.axml': template }))).toEqual([
    'warning templateSyntax home.axml:4',
  ]);
});

test('a template that is nested without end is refused, not a crash', async () => {
  const findings = await findingsOf(alipay({ 'home.axml': '<view>'.repeat(50_000) }));

  expect(findings).toEqual(['error templateSyntax home.axml:1']);
});

test('app.json and a page’s settings are put into WeChat’s words', async () => {
  const window = { defaultTitle: 'All', titleBarColor: -1, pullRefresh: true };
  const tabBar = {
    textColor: '#111111',
    items: [{ pagePath: 'home', name: 'Home', icon: 'a.png', activeIcon: 'b.png' }],
  };
  const own = { pullRefresh: 'NO', transparentTitle: 'auto', titleBarColor: '#036' };
  const [{ index }] = await unpack(alipay({ 'home.json': own }, { window, tabBar }));

  expect(index.code.app.config).toMatchObject({
    window: {
      navigationBarTitleText: 'All',
      navigationBarBackgroundColor: '#ffffff',
      navigationBarTextStyle: 'black',
      enablePullDownRefresh: true,
    },
    tabBar: {
      color: '#111111',
      list: [{ pagePath: 'home', text: 'Home', iconPath: 'a.png', selectedIconPath: 'b.png' }],
    },
  });

  expect(index.code.units.home.config).toMatchObject({
    enablePullDownRefresh: false,
    isBarTransparent: true,
    navigationBarTextStyle: 'white',
  });
  expect(index.code.units.home.config).not.toHaveProperty('navigationBarTitleText');
});

test('`my` is checked for permissions, domains and restrictions under either name', async () => {
  const script = `my.getClipboard();
    my.httpRequest({ url: 'https://unlisted.example.com' });
    my.scan();
    my.getAuthCode();`;
  const policy = {
    domains: {
      request: [],
      upload: [],
      download: [],
      socket: [],
      webView: [],
      allowed: [],
      blocked: [],
    },
    deniedApis: ['scanCode', 'getAuthCode'],
  };
  const { findings, facts } = await check(alipay({ 'app.js': script }), { policy });
  const warnings = findings.filter(({ severity }) => severity === 'warning');

  expect(
    warnings.map(({ line, code, params }) => `${line} ${code} ${params.api ?? params.host}`).sort(),
  ).toEqual([
    '1 permissionUndeclared getClipboard',
    '2 hostNotListed unlisted.example.com',
    '3 apiNotGranted scanCode',
    '4 apiNotGranted getAuthCode',
  ]);
  expect(facts.apis).toEqual(expect.arrayContaining(['scan', 'scanCode']));
});

test('a web view of another app’s link is named', async () => {
  const template = '<web-view src="{{url}}"/>\n<web-view src="alipays://platformapi/startapp"/>';

  expect(await findingsOf(alipay({ 'home.axml': template }))).toEqual([
    'warning webViewScheme home.axml:2',
  ]);
});

test.each(['reading-list', 'bill-split'])('the sample %s has no findings', async (name) => {
  expect(
    (
      await buildPackage(
        fileURLToPath(new URL(`../../../examples/programs/${name}`, import.meta.url)),
      )
    ).findings,
  ).toEqual([]);
});
