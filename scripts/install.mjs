import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../server/core/files/file-lock.mjs';
import { root } from './root.mjs';

/** npm's record of what it installed, written only once an install is complete. */
const INSTALLED = join(root, 'node_modules', '.package-lock.json');

/**
 * Installs the locked dependencies unless they are there already. A checkout builds itself, so it
 * needs the development ones too. Writes nothing to stdout.
 */
export async function ensureInstalled({ signal } = {}) {
  if (isInstalled()) return;

  const install = async (lock) => {
    if (!isInstalled()) await runNpm(lock, signal);
  };
  await withLock(join(root, 'dist', 'install.lock'), install, signal);
}

function isInstalled() {
  if (!existsSync(INSTALLED)) return false;

  const installed = readPackages(INSTALLED);
  const locked = Object.entries(readPackages(join(root, 'package-lock.json')));

  return locked.every(
    ([path, wanted]) =>
      path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

function readPackages(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages;
}

async function runNpm(lock, signal) {
  console.error('Installing dependencies…');

  // `npm ci` empties node_modules first, which a running server would not survive.
  const command = existsSync(INSTALLED) ? ['install', '--no-save'] : ['ci'];
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];

  // Under `npm pack --dry-run` or `npm install --global`, npm would inherit those flags.
  flags.push('--no-dry-run', '--no-global');

  // Without the record, an install that is cut short is redone from scratch.
  rmSync(INSTALLED, { force: true });

  const npm = spawn('npm', [...command, ...flags], {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr, lock],
    shell: process.platform === 'win32',
  });

  // On SIGTERM, npm would first finish unpacking, which is nearly the whole install.
  signal?.addEventListener('abort', () => npm.kill('SIGKILL'));

  const [status] = await once(npm, 'exit');
  signal?.throwIfAborted();

  if (status !== 0) {
    throw new Error(
      `Could not install the dependencies: npm ${command[0]} failed, as shown above.`,
    );
  }
}
