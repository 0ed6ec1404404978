import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { withLock } from '@/server/core/files/file-lock.mjs';
import { packageRoot } from '@/server/package-root';
import { fingerprintConsole } from './console-fingerprint';

const STAMP = join(packageRoot, '.next', 'atrium-fingerprint');

/** Runs `next build` unless the last complete build was made from the same inputs. */
export async function ensureConsoleBuilt(signal?: AbortSignal): Promise<void> {
  // npm never packs the lockfile. A packed copy that comes with a build keeps it.
  const isCheckout = existsSync(join(packageRoot, 'package-lock.json'));
  if (!isCheckout && existsSync(STAMP)) return;

  const fingerprint = await fingerprintConsole(packageRoot);
  const isCurrent = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint;
  if (isCurrent()) return;

  console.error('Building the console. Later starts skip this step…');

  async function build(lock: number) {
    if (isCurrent()) return;

    rmSync(STAMP, { force: true });
    await runNextBuild(lock, signal);
    writeFileSync(STAMP, fingerprint);
  }

  await withLock(join(packageRoot, 'dist', 'console.lock'), build, signal);
}

async function runNextBuild(lock: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();

  const nextCommand = createRequire(import.meta.url).resolve('next/dist/bin/next');
  const builder = spawn(process.execPath, [nextCommand, 'build'], {
    cwd: packageRoot,
    env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
    stdio: ['ignore', 'pipe', 'pipe', lock],
  });
  signal?.addEventListener('abort', () => builder.kill());

  const output = Promise.all([builder.stdout, builder.stderr].map((pipe) => pipe && text(pipe)));
  const [status] = await once(builder, 'exit');
  signal?.throwIfAborted();

  if (status !== 0) {
    throw new Error(`Could not build the console.\n${(await output).join('\n').trim()}`);
  }
}
