// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code.

import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildPackage } from '../build';
import { MB } from '../limits';
import { defaultSizeLimits } from '../report';
import { readArchive } from '../source/read-archive';
import {
  check,
  findingsOf,
  game,
  noise,
  page,
  program,
  scratchFolder,
  unpack,
} from '../testing/projects';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

test('a package is a ZIP that is named by its hash and starts with an index', async () => {
  const [main] = await unpack(program());

  expect(main.built).toMatchObject({
    hash: sha256(main.bytes),
    size: main.bytes.length,
    fileCount: 4,
  });
  expect(main.index).toMatchObject({
    format: 1,
    kind: 'program',
    name: 'main',
    entry: 'pages/home',
  });
  expect(main.index.files[0]).toEqual({ path: 'app.js', size: 8, sha256: sha256('App({});') });
  expect((await readArchive(main.bytes)).paths).toEqual([
    'bundle.json',
    ...main.paths.map((path) => `files/${path}`),
  ]);
});

test('JSON becomes strict, and keeps its digits and its keys', async () => {
  const text = '{ "b": 12345678901234567890, /* note */ "2": 1.10, "__proto__": ["//",], }';
  const [main] = await unpack(program({ 'bundle.json': text }));

  expect(main.read('bundle.json')).toBe('{"b":12345678901234567890,"2":1.10,"__proto__":["//"]}');
});

test.each(['', ' \n', '// nothing yet'])(
  'a page configuration of %j becomes an object',
  async (text) => {
    const [main] = await unpack(program({ 'pages/home.json': text }));

    expect(main.read('pages/home.json')).toBe('{}');
  },
);

test('nothing is written for a package with an error', async () => {
  const outDir = scratchFolder();

  expect((await check(program({ 'pages/home.wxml': null }), { outDir })).ok).toBe(false);
  expect(readdirSync(outDir)).toEqual([]);
});

describe('a file that is not code is packed', () => {
  const readme = { 'README.md': '![](images/a.png)' };

  test.each([
    ['images/a.png', {}],
    ['images/a.png', { ...readme, 'app.js': "show('/images/a.png');" }],
    ['images/a.png', { ...readme, 'app.js': "show('/images/' + name);" }],
    ['images/a.png', { ...readme, 'pages/home.wxml': '<image src="/images/{{name}}.png"/>' }],
    ['docs/terms of use.md', { 'app.js': "read('/docs/terms of use.md');" }],
    ['models/cup.glb', { 'app.js': 'load(`/models/${name}.glb`);' }],
    [
      'words.txt',
      {
        'project.config.json': { packOptions: { include: [{ type: 'file', value: 'words.txt' }] } },
      },
    ],
  ])('%s with %j', async (path, files) => {
    expect((await unpack(program({ ...files, [path]: 'x' })))[0].paths).toContain(path);
  });
});

test('code that nothing reaches is listed, and is neither checked nor packed', async () => {
  const files = program({
    ...page('pages/old', 'eval(x)'),
    'pages/old.json': {},
    'miniprogram_npm/kit/icon.png': 'x',
  });

  expect(await check(files)).toMatchObject({
    findings: [],
    facts: { unusedFiles: ['pages/old.js', 'pages/old.wxml'], packages: [{ fileCount: 4 }] },
  });
});

describe('sizes', () => {
  const picture = noise(2 * MB);

  test('are measured on the compressed bytes', async () => {
    expect(await findingsOf(program({ 'data.json': JSON.stringify('a'.repeat(3 * MB)) }))).toEqual(
      [],
    );
  });

  test('over the limit name the largest files', async () => {
    const { findings } = await check(program({ 'big.png': picture }));

    expect(findings).toMatchObject([{ code: 'mainTooLarge', severity: 'error' }]);
    expect(findings[0].message).toMatch(
      /is 2.01 MB compressed, and the limit is 2 MB. Largest: big.png/,
    );
  });

  test('may be exactly the limit', async () => {
    const [{ built }] = await unpack(program());
    const within = (mainPackage) =>
      findingsOf(program(), { limits: { ...defaultSizeLimits, mainPackage } });

    expect(await within(built.size)).toEqual([]);
    expect(await within(built.size - 1)).toEqual(['error mainTooLarge']);
  });

  test('have a higher limit in a game', async () => {
    expect(await findingsOf(game({ 'big.png': picture }))).toEqual([]);
  });

  test('limit an independent subpackage and the total, but no ordinary subpackage', async () => {
    const limits = { mainPackage: 1, gameMainPackage: 2000, total: 20_000 };

    const build = (size, independent) =>
      findingsOf(
        game(
          { 'a/game.js': '', 'a/a.png': noise(size) },
          { subpackages: [{ root: 'a', independent }] },
        ),
        { limits },
      );

    expect(await build(5000, false)).toEqual([]);
    expect(await build(5000, true)).toEqual(['error independentTooLarge']);
    expect(await build(20_000, false)).toEqual(['error totalTooLarge']);
  });
});

test.each([
  ['shop', 'program', ['main', 'orders'], [{ severity: 'info', code: 'hostNamed' }]],
  [
    'game',
    'game',
    ['main', 'dawn', 'fireworks', 'practice'],
    [{ severity: 'info', code: 'hostNamed' }],
  ],
  ['web', 'web', ['main'], []],
  ['receipt', 'program', ['main'], []],
])('the sample %s has no error or warning', async (name, kind, packages, findings) => {
  const report = await buildPackage(join(import.meta.dirname, '../../examples/programs', name));

  expect(report).toMatchObject({ ok: true, kind, findings, facts: { unusedFiles: [] } });
  expect(report.facts.packages.map((built) => built.name)).toEqual(packages);
});
