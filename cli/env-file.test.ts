import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { packageRoot } from '@/server/package-root';

vi.setConfig({ testTimeout: 60_000 });

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'atrium-test-')));
afterAll(() => rmSync(folder, { recursive: true }));

/** A backup of nothing names the data folder that it looked in. */
function complaintWith(content, env = {}) {
  writeFileSync(join(folder, '.env'), content);
  const command = [join(packageRoot, 'bin', 'atrium.mjs'), 'backup', 'out'];
  const options = { cwd: folder, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' };

  return spawnSync(process.execPath, command, options).stderr;
}

test.for([
  ['an indented comment', '  # a comment\nATRIUM_DATA=kept\n'],
  ['a line of spaces', 'ATRIUM_PORT=1\n   \nATRIUM_DATA=kept\n'],
  ['a BOM', '\uFEFFATRIUM_DATA=kept\n'],
  ['CRLF, export, spaces and quotes', '# a comment\r\n\texport ATRIUM_DATA = "kept" # here\r\n'],
])('a .env with %s is read as a clean one is', ([, content]) => {
  expect(complaintWith(content)).toContain(`no installation in ${join(folder, 'kept')}.`);
});

test('the environment wins over the file', () => {
  expect(complaintWith('ATRIUM_DATA=kept', { ATRIUM_DATA: 'set' })).toContain(join(folder, 'set.'));
});

test('a .env in UTF-16 is refused, and not taken for an empty one', () => {
  expect(complaintWith(Buffer.from('\uFEFFATRIUM_DATA=kept', 'utf16le'))).toContain(
    'Save it as UTF-8',
  );
});

test('a value in another encoding is refused by name, and a comment in one is passed over', () => {
  const saved = (text) => Buffer.from(text, 'latin1');

  expect(complaintWith(saved('ATRIUM_DATA=données'))).toContain('ATRIUM_DATA in .env is not UTF-8');
  expect(complaintWith(saved('# données\nATRIUM_DATA=kept'))).toContain(join(folder, 'kept.'));
});

test('a value that a # would cut short is refused by name', () => {
  for (const line of [
    'ATRIUM_DATA=da#ta',
    'ATRIUM_DATA=#data',
    'export ATRIUM_DATA = da#ta # b\r\n',
  ])
    expect(complaintWith(line)).toContain('ATRIUM_DATA in .env would end at its #');

  expect(complaintWith('ATRIUM_DATA="da#ta"')).toContain(join(folder, 'da#ta.'));
  expect(complaintWith('ATRIUM_DATA=kept # see a#b\n# A=b#c')).toContain(join(folder, 'kept.'));
});
