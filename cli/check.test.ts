import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { game, inFolder, program, saveFolder, saveZip } from '@/toolchain/testing/projects';

function atriumCheck(...args) {
  const command = join(import.meta.dirname, '../dist/atrium.js');

  return spawnSync(process.execPath, [command, 'check', ...args], { encoding: 'utf8' });
}

test('a program with only warnings passes, and its sizes are shown', () => {
  const { status, stdout } = atriumCheck(
    saveFolder(program({ 'app.js': '\nif (a) eval(b);', 'old.js': '' })),
  );

  expect(status).toBe(0);
  expect(stdout).toContain('warning  app.js:2  [no-eval]');
  expect(stdout).toContain('> if (a) eval(b);');
  expect(stdout).toContain('Fix: Use JSON.parse');
  expect(stdout).toMatch(/\d K?B {2}main \(4 files\)/);
  expect(stdout).toMatch(/Not packed.*\n +old\.js/);
  expect(stdout).toMatch(/Passed: 0 errors, 1 warning\.\n$/);
});

test('with --json an error gives status 1 and one JSON value', () => {
  const { status, stdout } = atriumCheck(saveZip(program({ 'pages/home.wxml': null })), '--json');

  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    kind: 'program',
    findings: [{ rule: 'pages', severity: 'error', file: 'app.json', line: 3 }],
  });
});

test('--root picks one of several programs', () => {
  const path = saveZip({ ...inFolder('a', program()), ...inFolder('b', game()) });

  expect(atriumCheck(path)).toMatchObject({ status: 1, stdout: expect.stringContaining('a, b') });
  expect(JSON.parse(atriumCheck(path, '--json', '--root', 'b').stdout).kind).toBe('game');
});

test('a path that does not exist, or none, is wrong usage', () => {
  expect(atriumCheck('no-such-folder')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('no-such-folder'),
  });
  expect(atriumCheck().status).toBe(2);
});

test.each([[[]], [['--json']]])("with %j a package's text cannot drive the terminal", (flags) => {
  const path = saveZip(program({ 'app.js': 'eval("\x1b[2J\x9b\x07\u202e marker");' }));
  const { stdout } = atriumCheck(path, ...flags);

  expect(stdout).toContain('marker');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});
