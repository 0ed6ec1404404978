import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test, vi } from 'vitest';
import { buildPackage } from './build';
import {
  check,
  entriesOf,
  findingsOf,
  inFolder,
  noise,
  program,
  saveBytes,
  saveFolder,
  unpack,
} from './testing/projects';
import { writeZip } from './testing/zip';

const clean = program({
  'app.json': '{\n"pages": ["pages/home"],\n"window": {"navigationBarTitleText": "示例商店"}\n}',
  'pages/home.js': "// 首页\nPage({\n  onLoad() {\n    eval('你好，世界');\n  },\n});\n",
  'pages/home.wxml': '<view>欢迎光临</view>\n<image src="/images/图标.png" />\n',
  'images/图标.png': noise(300),
});

const cleanEntries = entriesOf(clean);

function withText(save) {
  return Object.fromEntries(
    cleanEntries.map(({ name, content }) => [
      name,
      typeof content === 'string' ? save(content) : content,
    ]),
  );
}

function outcome({ ok, kind, findings, facts }) {
  return { ok, kind, findings, packages: facts?.packages };
}

async function expectSameAsClean(report) {
  const expected = await check(clean);

  expect(expected.findings).toMatchObject([{ code: 'evalCall', file: 'pages/home.js', line: 4 }]);
  expect(outcome(report)).toEqual(outcome(expected));
}

const ignoring = (rule, files) => ({
  ...clean,
  ...files,
  'project.config.json': { packOptions: { ignore: [rule] } },
});

describe('a project gives the same findings and bytes as a clean one', () => {
  test.each([
    ['in a wrapping folder', inFolder('shop-main', clean)],
    ['in two wrapping folders', inFolder('桌面/shop (1)', clean)],
    [
      'below miniprogramRoot',
      {
        'project.config.json': '{"miniprogramRoot": "./src/", /* set by the tools */}',
        'cloud/login/index.js': 'eval(process.env.CODE);',
        ...inFolder('src', clean),
      },
    ],
    [
      'from macOS',
      { ...clean, '.DS_Store': noise(9), '__MACOSX/._app.json': noise(9), 'Icon\r': '' },
    ],
    [
      'from Windows',
      { ...withText((text) => text.replaceAll('\n', '\r\n')), 'images/Thumbs.db': noise(9) },
    ],
    ['with old Mac line ends', withText((text) => text.replaceAll('\n', '\r'))],
    ['with byte-order marks', withText((text) => `\uFEFF${text}`)],
    ...['utf-16le', 'utf-16be', 'utf-32le'].map((encoding) => [
      `in ${encoding}`,
      withText((text) => iconv.encode(text, encoding, { addBOM: true })),
    ]),
    ['in UTF-16 without a mark', withText((text) => iconv.encode(text, 'utf-16le'))],
    ['in GBK', withText((text) => iconv.encode(text, 'gbk'))],
    [
      'with comments, escapes and trailing commas in JSON',
      {
        ...clean,
        'app.json':
          '// top\n{"pages": ["pages\\/home",], /* a */ "window": {"navigationBarTitleText": "\\u793a例商店",},}',
      },
    ],
    [
      'with READMEs and their pictures',
      {
        ...clean,
        'README.md': '![](images/tour.gif) eval("x")',
        'pages/notes.md': 'Notes',
        LICENSE: 'MIT',
        'images/tour.gif': noise(500),
        'docs/flow.png': noise(500),
      },
    ],
    [
      'with tooling',
      {
        ...clean,
        '.git/config': '',
        '.env': 'SECRET=1',
        'package.json': { scripts: {} },
        'project.private.config.json': {},
        'gulpfile.js': 'eval(task);',
        'scripts/upload.js': "require('child_process'); eval(task);",
        'pages/home.js.map': '{}',
        'typings/index.d.ts': 'declare const x: 1;',
        'node_modules/gulp/index.js': 'eval(x);',
        'node_modules/sample/app.json': { pages: [] },
        'private.key': 'not for devices',
      },
    ],
    [
      'with cloud functions beside the code',
      {
        ...clean,
        'project.config.json': { cloudfunctionRoot: 'cloud/' },
        'cloud/login/config.json': {},
      },
    ],
    [
      'with an ignored file',
      ignoring({ type: 'file', value: '/images/Big.png' }, { 'images/big.png': 'x' }),
    ],
    [
      'with an ignored folder',
      ignoring({ type: 'folder', value: 'image' }, { 'image/a/b.png': 'x' }),
    ],
    [
      'with an ignored suffix',
      ignoring({ type: 'suffix', value: '.mp4' }, { 'images/a.mp4': 'x' }),
    ],
    [
      'with an ignored prefix',
      ignoring({ type: 'prefix', value: 'old-' }, { 'images/old-a.png': 'x' }),
    ],
    [
      'with an ignored glob',
      ignoring({ type: 'glob', value: '**/*.jpg' }, { 'images/a.jpg': 'x' }),
    ],
    [
      'with an ignored pattern',
      ignoring({ type: 'regexp', value: '\\d\\.png$' }, { 'images/a1.png': 'x' }),
    ],
  ])('%s', async (_title, files) => {
    await expectSameAsClean(await check(files));
  });

  test('as a folder', async () => {
    await expectSameAsClean(await buildPackage(saveFolder(clean)));
  });

  test.each([
    ['with backslashes', (name) => name.replaceAll('/', '\\')],
    ['that start with ./', (name) => `./${name}`],
    ['in GBK', (name) => iconv.encode(name, 'gbk')],
  ])('with names %s', async (_title, rename) => {
    const bytes = writeZip(cleanEntries.map((entry) => ({ ...entry, name: rename(entry.name) })));

    await expectSameAsClean(await buildPackage(saveBytes(bytes)));
  });

  test('whatever the order, times, modes, compression and wrapping folder', async () => {
    const count = cleanEntries.length;

    const metadata = fc.record({
      time: fc.nat(0xffff),
      method: fc.constantFrom(0, 8),
      mode: fc.constantFrom(0, 0o100644, 0o100755),
      flags: fc.constantFrom(0, 0x800),
    });

    const property = fc.asyncProperty(
      fc.shuffledSubarray(cleanEntries, { minLength: count }),
      fc.array(metadata, { minLength: count, maxLength: count }),
      fc.stringMatching(/^([a-z0-9 ]{1,8}\/){0,3}$/),
      async (entries, extras, wrapper) => {
        const bytes = writeZip(
          entries.map((entry, n) => ({ ...entry, ...extras[n], name: wrapper + entry.name })),
        );

        await expectSameAsClean(await buildPackage(saveBytes(bytes)));
      },
    );

    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('in the time zone %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const report = await check(clean);
    vi.unstubAllEnvs();

    await expectSameAsClean(report);
  });
});

test('one changed character changes the hash', async () => {
  const [before] = await unpack(clean);
  const [after] = await unpack({ ...clean, 'app.js': 'App({ });' });

  expect(after.built.hash).not.toBe(before.built.hash);
});

test('a name that macOS decomposed is found by the code that spells it composed', async () => {
  const files = program({ 'app.js': "require('./café');", 'cafe\u0301.js': '' });

  expect((await unpack(files))[0].paths).toContain('café.js');
});

describe('an encoding that cannot be told is named, not guessed in silence', () => {
  test.each([
    ['windows-1252', 'Café crème'],
    ['big5', '歡迎光臨我們的商店'],
    ['shift_jis', 'ようこそ、お店へ'],
    ['euc-kr', '저희 가게에 오신 것을 환영합니다'],
    ['cp949', '가게'],
    ['windows-1251', 'Добро пожаловать'],
  ])('%s', async (encoding, text) => {
    const files = program({ 'pages/home.wxml': iconv.encode(`<view>\n${text}</view>`, encoding) });

    expect(await findingsOf(files)).toEqual(['warning encodingGuessed pages/home.wxml:2']);
  });

  test('one stray byte leaves the rest of a UTF-8 file readable', async () => {
    const text = Buffer.concat([Buffer.from('欢迎光临示例商店'), Buffer.from([0xff])]);
    const [main] = await unpack(program({ 'pages/home.wxml': text }));

    expect(main.read('pages/home.wxml')).toContain('"欢迎光临示例商店\uFFFD"');
  });

  test('an HTML page is read as it declares, and then declares UTF-8', async () => {
    const html = iconv.encode('<meta charset="big5">歡迎', 'big5');
    const [main] = await unpack({ 'manifest.json': {}, 'index.html': html });

    expect(main.read('index.html')).toBe('<meta charset="utf-8">歡迎');
  });
});
