import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { root } from './root.mjs';

// The real launcher around a one-line command and no runtime, with dependencies that need no registry.
let clone: string;

const run = promisify(execFile);
const offline = { ...process.env, NODE_ENV: 'production', npm_config_offline: 'true' };

function write(path, content) {
  mkdirSync(dirname(join(clone, path)), { recursive: true });
  writeFileSync(join(clone, path), typeof content === 'string' ? content : JSON.stringify(content));
}

async function lockDependencies(manifest) {
  write('package.json', { name: 'sample', type: 'module', ...manifest });
  await run('npm', ['install', '--package-lock-only', '--no-audit'], { cwd: clone, env: offline });
}

function atrium() {
  return run(process.execPath, [join(clone, 'bin/atrium.mjs')], { cwd: tmpdir(), env: offline });
}

beforeEach(async () => {
  clone = mkdtempSync(join(tmpdir(), 'atrium clone '));

  for (const path of ['bin', 'scripts', 'server/core/files/file-lock.mjs', 'tsconfig.json']) {
    cpSync(join(root, path), join(clone, path), { recursive: true });
  }

  write('cli/main.ts', "import { answer } from '@/cli/answer'; console.log(answer);");
  write('cli/answer.ts', 'export const answer: number = 1;');
  write('scripts/bundle-runtime.mjs', 'export const compileRuntime = async () => [];');

  write('vendor/tool/package.json', { name: 'tool', version: '1.0.0' });
  write('vendor/esbuild/package.json', {
    name: 'esbuild',
    version: '1.0.0',
    type: 'module',
    main: 'index.js',
  });
  write(
    'vendor/esbuild/index.js',
    `export { build } from ${JSON.stringify(join(root, 'node_modules/esbuild/lib/main.js'))};`,
  );

  await lockDependencies({
    dependencies: { esbuild: 'file:vendor/esbuild' },
    devDependencies: { tool: 'file:vendor/tool' },
  });
});

afterEach(() => rmSync(clone, { recursive: true }));

test("first runs install once between them, and stdout holds only the command's output", async () => {
  const runs = await Promise.all([atrium(), atrium(), atrium()]);

  expect(runs.map(({ stdout }) => stdout)).toEqual(['1\n', '1\n', '1\n']);
  expect(runs.filter(({ stderr }) => stderr.includes('Installing'))).toHaveLength(1);
  expect(existsSync(join(clone, 'node_modules/tool'))).toBe(true);
});

test('compiles again only after an imported source has changed', async () => {
  const builtAt = () => statSync(join(clone, 'dist/atrium.js')).mtimeMs;
  await atrium();
  const first = builtAt();

  expect(await atrium()).toEqual({ stdout: '1\n', stderr: '' });
  expect(builtAt()).toBe(first);

  write('cli/answer.ts', 'export const answer: number = 2;');
  expect(await atrium()).toEqual({ stdout: '2\n', stderr: '' });

  rmSync(join(clone, 'dist/atrium.js'));
  expect(await atrium()).toEqual({ stdout: '2\n', stderr: '' });
});

test('installs a dependency that the lockfile has gained', async () => {
  await lockDependencies({ dependencies: { esbuild: 'file:vendor/esbuild' } });
  await atrium();
  const installed = join(clone, 'node_modules');
  cpSync(installed, `${installed}-before`, { recursive: true, verbatimSymlinks: true });

  // As after `git pull`: a newer lockfile beside the old node_modules.
  await lockDependencies({
    dependencies: { esbuild: 'file:vendor/esbuild', tool: 'file:vendor/tool' },
  });
  rmSync(installed, { recursive: true });
  cpSync(`${installed}-before`, installed, { recursive: true, verbatimSymlinks: true });

  expect((await atrium()).stderr).toContain('Installing');
  expect(existsSync(join(installed, 'tool'))).toBe(true);
});

test('names the file and line that does not compile', async () => {
  write('cli/answer.ts', 'export const answer = ;');

  await expect(atrium()).rejects.toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('cli/answer.ts:1'),
  });
});
