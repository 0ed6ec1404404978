import { describe, expect, test } from 'vitest';
import { check, findingsOf, game, inFolder, page, program, unpack } from '../testing/projects';

async function codesOf(files, options?) {
  return (await findingsOf(files, options)).map((finding) => finding.split(' ', 2).join(' '));
}

const tabs = (...pages) => ({ tabBar: { list: pages.map((pagePath) => ({ pagePath })) } });
const twoPages = { pages: ['pages/home', 'pages/cart'] };

describe('app.json', () => {
  test.each([
    ['', 'error jsonEmpty app.json:1'],
    ['{\n"pages": ["a"]\n"window": {}}', 'error jsonSyntax app.json:3'],
    ['{\n“pages”: []}', 'error jsonSyntax app.json:2'],
    ['[]', 'error fieldType app.json:1'],
    ['null', 'error fieldType app.json:1'],
    ['{}', 'error fieldMissing app.json:1'],
    ['{\n"pages": []}', 'error fieldMissing app.json:2'],
    ['{\n"pages": "pages/home"}', 'error fieldType app.json:2'],
    ['{"pages": ["pages/home",\n7]}', 'error fieldType app.json:2'],
    ['{"pages": ["pages/home",\n"pages/gone"]}', 'error pageMissing app.json:2'],
    ['{"pages": [\n"pages/Home"]}', 'error wrongCase app.json:2'],
    ['{"pages": ["pages/home",\n"/pages/home"]}', 'warning pageDuplicate app.json:2'],
    ['{"pages": [],\n"pages": ["pages/home"]}', 'warning jsonDuplicateKey app.json:2'],
    ['{"pages": ["pages/home"],\n"tabbar": {}}', 'warning fieldMisspelt app.json:2'],
    ['{"pages": ["pages/home"],\n"entryPagePath": "gone"}', 'error pageUnknown app.json:2'],
    [`{"pages": ["pages/home"], "a": ${'['.repeat(100_000)}`, 'error tooDeep app.json:1'],
  ])('case %#', async (text, finding) => {
    expect(await findingsOf(program({ 'app.json': text }))).toEqual([finding]);
  });

  test.each([
    [{ 'pages/home.js': null }, {}, 'error pageMissing'],
    [{ 'app.js': null }, {}, 'warning appScriptMissing'],
    [{ 'pages/home.json': '{,}' }, {}, 'error jsonSyntax'],
    [{ 'manifest.json': '{', 'app.js': 'wx.getLocation();' }, {}, 'error jsonSyntax'],
    [{ 'data.json': '{,}' }, {}, 'warning jsonSyntax'],
    [{ 'project.config.json': '{' }, {}, 'warning jsonSyntax'],
    [
      { 'project.config.json': { packOptions: { ignore: [{ type: 'regexp', value: '(' }] } } },
      {},
      'warning ignoreRuleInvalid',
    ],
    [
      { 'project.config.json': { packOptions: { ignore: [{ type: 'folder', value: 'pages' }] } } },
      {},
      'error pageMissing',
    ],
    [{}, tabs('pages/home'), 'error tabCount'],
    [{}, tabs(...Array(6).fill('pages/home')), 'error tabCount'],
    [{}, tabs('pages/home', 'pages/gone'), 'error tabPageUnknown'],
    [
      {},
      {
        tabBar: {
          list: [{ pagePath: 'pages/home', iconPath: 'gone.png' }, { pagePath: 'pages/home' }],
        },
      },
      'warning assetMissing',
    ],
    [
      {},
      { tabBar: { custom: true, ...tabs('pages/home', 'pages/home').tabBar } },
      'warning customTabBarMissing',
    ],
    [{}, { preloadRule: { 'pages/home': { packages: ['gone'] } } }, 'warning preloadUnknown'],
    [
      { 'pages/home.json': { usingComponents: { x: 'plugin://maps/map' } } },
      { plugins: { maps: { provider: 'sample', version: '^1.0.0' } } },
      'info pluginUsed',
    ],
  ])('with %j %j', async (files, config, finding) => {
    expect(await codesOf(program(files, config))).toEqual([finding]);
  });

  test('with a sound tab bar and entry page is clean', async () => {
    const config = {
      ...twoPages,
      ...tabs('/pages/home', 'pages/cart'),
      entryPagePath: 'pages/cart',
    };
    const files = program(page('pages/cart'), config);

    expect(await findingsOf(files)).toEqual([]);
    expect((await unpack(files))[0].index.entry).toBe('pages/cart');
  });
});

test('a broken project file above the root is reported', async () => {
  const files = { 'project.config.json': '{', ...inFolder('src', program()) };

  expect(await findingsOf(files)).toEqual(['warning jsonSyntax ../project.config.json:1']);
});

describe('subpackages', () => {
  const a = { root: 'a', pages: ['p'] };
  const b = { root: '/b/', pages: ['p'] };
  const pages = { ...page('a/p'), ...page('b/p'), 'b/lib.js': '', 'lib.js': '' };
  const split = (files, subpackages = [a, b]) => program({ ...pages, ...files }, { subpackages });
  const usesB = { usingComponents: { x: '/b/p' } };

  test.each([
    [{}, [a, { root: 'a/inner' }], 'error subpackageOverlap'],
    [
      {},
      [
        { ...a, name: 'x' },
        { ...b, name: 'x' },
      ],
      'error subpackageNameTaken',
    ],
    [{}, [{ root: '/' }], 'error subpackageRootInvalid'],
    [{}, [{ root: '../a' }], 'error subpackageRootInvalid'],
    [{}, [{ pages: ['p'] }], 'error fieldMissing'],
    [{}, [{ root: 'pages' }], 'error mainPageInSubpackage'],
    [{ 'a/p.js': "require('../b/lib');" }, [a, b], 'error crossPackage'],
    [{ 'app.js': "require('./b/lib');" }, [a, b], 'error crossPackage'],
    [{ 'a/p.js': "if (x) require('../b/lib');" }, [a, b], 'warning crossPackage'],
    [{ 'a/p.json': usesB }, [a, b], 'error crossPackage'],
    [
      { 'a/p.js': "require('../lib');" },
      [{ ...a, independent: true }],
      'error independentUsesMain',
    ],
  ])('%j %j', async (files, subpackages, finding) => {
    expect(await codesOf(split(files, subpackages))).toEqual([finding]);
  });

  test.each([
    { 'a/p.js': "require('../lib');" },
    { 'a/p.js': "require.async('../b/lib'); require('../b/lib', (lib) => lib);" },
    { 'a/p.json': { ...usesB, componentPlaceholder: { x: 'view' } } },
  ])('allow %j', async (files) => {
    expect(await findingsOf(split(files))).toEqual([]);
  });

  test('are read in both spellings, and each gets only its own files', async () => {
    const files = program({ ...pages, 'ab.png': 'x' }, { subpackages: [a], subPackages: [b] });
    const [main, ...others] = await unpack(files);

    expect(await codesOf(files)).toEqual(['warning subpackagesTwice']);
    expect(main.paths).toContain('ab.png');
    expect(others.map(({ paths }) => paths)).toEqual([
      ['a/p.js', 'a/p.wxml'],
      ['b/p.js', 'b/p.wxml'],
    ]);
  });
});

describe('a game', () => {
  const subpackages = [
    { name: 'one', root: 'one/' },
    { name: 'two', root: 'two.js' },
  ];
  const stages = { 'one/game.js': '', 'one/level.tmx': '<map/>', 'two.js': '' };

  test('has folders and single scripts as subpackages', async () => {
    const files = game(
      { ...stages, 'game.js': "onLoaded(() => require('./two'));" },
      { subpackages },
    );

    expect(await findingsOf(files)).toEqual([]);
    expect((await unpack(files)).map(({ paths }) => paths)).toEqual([
      ['game.js', 'game.json'],
      ['one/game.js', 'one/level.tmx'],
      ['two.js'],
    ]);
  });

  test.each([
    [{ 'game.js': null }, {}, 'error entryMissing'],
    [{ ...stages, 'one/game.js': null }, { subpackages }, 'error entryMissing'],
    [{ ...stages, 'one/game.js': "require('../two');" }, { subpackages }, 'error crossPackage'],
    [{ ...stages, 'two.js': "load('one/level.tmx');" }, { subpackages }, 'warning crossPackage'],
    [
      { 'one/game.js': "load('/sky.png');", 'sky.png': 'png' },
      { subPackages: [{ root: '/one/', independent: true }] },
      'warning independentUsesMain',
    ],
    [{}, { deviceOrientation: 'Portrait' }, 'warning fieldValue'],
    [{}, { openDataContext: 'open' }, 'error entryMissing'],
    [{ 'open/index.js': '' }, { openDataContext: 'open' }, 'info openDataUsed'],
    [{ 'game.js': 'wx.cloud.init(); wx.cloud.database();' }, {}, 'info cloudUsed'],
    [{ 'workers/a.js': 'eval(x)' }, { workers: 'workers' }, 'warning evalCall'],
  ])('%j %j', async (files, config, finding) => {
    expect(await codesOf(game(files, config))).toEqual([finding]);
  });

  test('is refused by a mini program', async () => {
    const { ok, findings } = await check(game(), { kind: 'program' });

    expect(ok).toBe(false);
    expect(findings[0].message).toBe(
      'This package is a mini game, but it was uploaded to a mini program.',
    );
  });
});

test('a plug-in packs what plugin.json offers, and must offer something', async () => {
  const config = {
    main: 'index.js',
    publicComponents: { day: 'day/day' },
    pages: { list: 'list' },
  };
  const files = { 'plugin.json': config, 'index.js': '', ...page('day/day'), ...page('list') };

  expect(await check(files)).toMatchObject({
    kind: 'plugin',
    findings: [],
    facts: { pages: ['list'], unusedFiles: [] },
  });
  expect(await codesOf({ ...files, 'index.js': null })).toEqual(['error entryMissing']);
  expect(await codesOf({ 'plugin.json': {} })).toEqual(['error pluginEmpty']);
});

test.each([
  [
    'alipay',
    'axml',
    'acss',
    'my',
    '<import-sjs name="m" from="./m.sjs"/>',
    { tabBar: { items: [{ pagePath: 'home' }] } },
  ],
  ['dlt', 'dlt', 'css', 'dlt', '<import-sjs module="m" src="./m.sjs"></import-sjs>', {}],
])(
  'the %s dialect has its own files and API object',
  async (dialect, template, style, api, markup, config) => {
    const files = {
      'app.json': { pages: ['home'], ...config },
      'app.js': '',
      'home.js': `${api}.showToast();`,
      [`home.${template}`]: markup,
      [`home.${style}`]: '',
      'm.sjs': 'export default {};',
    };

    expect(await check(files)).toMatchObject({
      findings: [],
      facts: { apis: ['showToast'], unusedFiles: [] },
    });
    expect((await unpack(files))[0].index.dialect).toBe(dialect);
  },
);
