import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildPackage } from './build';
import { MB, maxEntries } from './limits';
import { maxArchiveBytes } from './report';
import { screenArchive } from './screen';
import {
  entriesOf,
  game,
  inFolder,
  program,
  saveBytes,
  saveFolder,
  saveZip,
} from './testing/projects';
import { writeZip } from './testing/zip';

const sound = writeZip(entriesOf(program()));
const plus = (...entries) => writeZip([...entriesOf(program()), ...entries]);
const zeros = deflateRawSync(Buffer.alloc(8 * MB));

describe('an archive is refused', () => {
  test.each([
    ['when it is empty', Buffer.alloc(0), 'archiveNotZip'],
    ['when it is a RAR', Buffer.from('Rar!\x1a\x07\x01\x00 and so on'), 'archiveNotZip'],
    ['when it is cut in half', sound.subarray(0, sound.length / 2), 'archiveTruncated'],
    ['when its last byte is lost', sound.subarray(0, -1), 'archiveTruncated'],
    ['when its start is lost', sound.subarray(40), 'archiveCorrupt'],
    ['for a wrong checksum', plus({ name: 'a.png', content: 'x', crc: 1 }), 'archiveEntryCorrupt'],
    [
      'for a wrong checksum in a file that is never packed',
      plus({ name: '.DS_Store', content: 'x', crc: 1 }),
      'archiveEntryCorrupt',
    ],
    [
      'for data that does not inflate',
      plus({ name: 'a', data: Buffer.from([7, 7]) }),
      'archiveEntryCorrupt',
    ],
    ['for encryption', plus({ name: 'a.js', content: 'x', flags: 1 }), 'archiveEncrypted'],
    ['for AES encryption', plus({ name: 'a.js', flags: 1, method: 99 }), 'archiveEncrypted'],
    ['for strong encryption', plus({ name: 'a.js', flags: 0x41 }), 'archiveEncrypted'],
    ['for bzip2', plus({ name: 'a.js', method: 12 }), 'archiveMethod'],
    ...['../a.js', 'a/../../b.js', '/etc/a', 'C:\\a.js', '..\\a.js', '../', '__MACOSX/../../a'].map(
      (name) => [`for the path ${name}`, plus({ name }), 'archivePathEscapes'],
    ),
    ['for a NUL in a name', plus({ name: 'a\0.js' }), 'archiveBadName'],
    ['for an endless name', plus({ name: 'a/'.repeat(400).concat('b') }), 'archiveBadName'],
    ['for a link', plus({ name: 'a.js', content: 'app.js', mode: 0o120777 }), 'archiveLink'],
    ['for a hidden link', plus({ name: '.a', content: 'app.js', mode: 0o120777 }), 'archiveLink'],
    ['for a pipe', plus({ name: 'a.js', mode: 0o010644 }), 'archiveLink'],
    ['for a name that occurs twice', plus({ name: './app.js' }), 'archiveDuplicate'],
    [
      'for one name in two Unicode forms',
      plus({ name: 'é' }, { name: 'e\u0301' }),
      'archiveDuplicate',
    ],
    ['for a file that is also a folder', plus({ name: 'pages' }), 'archiveDuplicate'],
    [
      'for too many entries',
      writeZip(Array.from({ length: maxEntries + 1 }, (_, n) => ({ name: `${n}`, method: 0 }))),
      'archiveTooManyEntries',
    ],
    [
      'when it inflates past the limit',
      plus(...Array.from({ length: 26 }, (_, n) => ({ name: `${n}`, data: zeros, size: 8 * MB }))),
      'archiveInflates',
    ],
    [
      'when a header understates a size',
      plus({ name: 'a', data: zeros, size: 10 }),
      'archiveSizeLies',
    ],
    [
      'when a header says that a file is empty',
      plus({ name: 'a', data: zeros }),
      'archiveSizeLies',
    ],
    ['when it holds nothing', writeZip([]), 'noProgram'],
    ['when it holds only a ZIP', writeZip([{ name: 'shop.zip', content: sound }]), 'nestedArchive'],
    ['when a site has no manifest', writeZip([{ name: 'index.html' }]), 'webNeedsManifest'],
  ])('%s', async (_title, bytes, code) => {
    const path = saveBytes(bytes);
    const finding = { code, severity: 'error' };

    expect(await screenArchive(path)).toMatchObject({ ok: false, finding });
    expect(await buildPackage(path)).toMatchObject({ ok: false, findings: [finding], facts: null });
  });

  test('when it is larger than the limit', async () => {
    const path = saveBytes(sound);

    truncateSync(path, maxArchiveBytes + 1);

    expect(await screenArchive(path)).toMatchObject({ finding: { code: 'archiveTooLarge' } });
  });

  test('or read, but never throws, whichever byte is damaged', async () => {
    const damage = fc.tuple(fc.nat(sound.length - 1), fc.integer({ min: 1, max: 255 }));

    await fc.assert(
      fc.asyncProperty(damage, async ([index, mask]) => {
        const bytes = Buffer.from(sound);

        bytes[index] ^= mask;

        const screening = await screenArchive(saveBytes(bytes));

        expect(screening.ok ? screening.kind : screening.finding.rule).toMatch(
          /^(program|archive|project)$/,
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test('names with two dots in them, empty files and the links that npm makes are accepted', async () => {
  const link = { name: 'node_modules/.bin/tsc', content: '../typescript/bin/tsc', mode: 0o120777 };
  const bytes = plus({ name: 'a..b/c...png' }, { name: 'empty/', mode: 0o040755 }, link);

  expect(await screenArchive(saveBytes(bytes))).toMatchObject({
    ok: true,
    kind: 'program',
    root: '.',
  });
});

test('a link in a folder is refused, and node_modules cannot lead out of it', async () => {
  const outside = saveFolder({ 'package.json': {}, 'index.js': 'module.exports = 1;' });
  const linked = saveFolder(program());
  const installed = saveFolder(program({ 'app.js': "require('far');", 'node_modules/.keep': '' }));

  symlinkSync(join(outside, 'index.js'), join(linked, 'far.js'));
  symlinkSync(outside, join(installed, 'node_modules/far'));

  expect((await buildPackage(linked)).findings).toMatchObject([{ code: 'archiveLink' }]);
  expect((await buildPackage(installed)).findings).toMatchObject([{ code: 'packageMissing' }]);
});

describe('choosing the program', () => {
  const two = inFolder('repo', { ...inFolder('demo', program()), ...inFolder('play', game()) });
  const screen = (files, selection?) => screenArchive(saveZip(files), selection);

  test('several programs are refused with the choices', async () => {
    expect(await screen(two)).toMatchObject({
      ok: false,
      finding: {
        code: 'severalPrograms',
        message: expect.stringContaining('repo/demo, repo/play'),
      },
      choices: ['repo/demo', 'repo/play'],
    });
  });

  test.each(['repo/demo', 'demo', './demo/', 'repo\\demo'])(
    'the root %s picks one',
    async (root) => {
      expect(await screen(two, { root })).toMatchObject({ ok: true, root: 'repo/demo' });
    },
  );

  test.each(['nowhere', '../..'])('the root %s is answered with the choices', async (root) => {
    expect(await screen(two, { root })).toMatchObject({
      finding: { code: 'rootNotFound' },
      choices: ['repo/demo', 'repo/play'],
    });
  });

  test('the expected kind picks one', async () => {
    expect(await screen(two, { kind: 'game' })).toMatchObject({ kind: 'game', root: 'repo/play' });
  });

  test('a project file outranks the samples below it, unless the root names one', async () => {
    const files = {
      'project.config.json': { miniprogramRoot: 'src/' },
      ...inFolder('src', program()),
      ...inFolder('samples/one', program({ 'project.config.json': {} })),
    };

    expect(await screen(files)).toMatchObject({ root: 'src' });
    expect(await screen(files, { root: 'samples/one' })).toMatchObject({ root: 'samples/one' });
  });

  test('a plug-in project gives the plug-in, or its host when a program is expected', async () => {
    const files = {
      'project.config.json': {
        compileType: 'plugin',
        miniprogramRoot: 'host',
        pluginRoot: 'plugin',
      },
      ...inFolder('host', program()),
      ...inFolder('plugin', { 'plugin.json': { main: 'index.js' }, 'index.js': '' }),
    };

    expect(await screen(files)).toMatchObject({ kind: 'plugin', root: 'plugin' });
    expect(await screen(files, { kind: 'program' })).toMatchObject({ root: 'host' });
  });

  test('files that only share a name with a configuration are no programs', async () => {
    const files = {
      ...inFolder(
        'src',
        program({
          'pages/game/game.json': {},
          'pages/game/game.wxml': '',
          'pages/game/game.js': '',
        }),
      ),
      'locales/app.json': { title: 'Sample' },
    };

    expect(await screen(files, { kind: 'game' })).toMatchObject({ kind: 'program', root: 'src' });
  });

  test("a game's subpackage with a game.json of its own is no second game", async () => {
    expect(await screen(game(inFolder('stage', game())))).toMatchObject({ root: '.' });
  });

  test('the declared version comes with the answer', async () => {
    const files = program({ 'manifest.json': { version: '2.3.1' } });

    expect(await screen(files)).toEqual({
      ok: true,
      kind: 'program',
      root: '.',
      declaredVersion: '2.3.1',
    });
  });
});
