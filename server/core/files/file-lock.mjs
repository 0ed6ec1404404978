// Plain JavaScript on built-ins alone, because the installer uses it before anything is compiled.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const OPEN_FLAGS = constants.O_RDWR | constants.O_CREAT;

/** Where `open` itself can lock: O_EXLOCK on macOS, UV_FS_O_EXLOCK on Windows. */
const LOCK_FLAGS = new Map([
  ['darwin', 0x20 | constants.O_NONBLOCK],
  ['win32', 0x10000000],
]);

/**
 * Takes the kernel's lock on a file. It ends with the process however that ends, so it is never
 * stale, and it holds between containers that share a volume.
 *
 * @param {string} path
 * @returns {number | null} a descriptor to close for release, or null when the lock is taken
 */
export function tryLock(path) {
  const lockFlags = LOCK_FLAGS.get(process.platform);
  if (lockFlags === undefined) return lockWithFlock(path);

  try {
    return openSync(path, OPEN_FLAGS | lockFlags, 0o600);
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === 'EAGAIN' || code === 'EBUSY') return null;
    throw error;
  }
}

/**
 * Node has no flock(2). The lock belongs to the open file, so it outlives the command that takes it.
 *
 * @param {string} path
 */
function lockWithFlock(path) {
  const descriptor = openSync(path, OPEN_FLAGS, 0o600);
  const flock = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', descriptor],
    encoding: 'utf8',
  });
  if (flock.status === 0) return descriptor;

  closeSync(descriptor);
  if (flock.status === 1 && !flock.stderr) return null;

  const cause = flock.error ? 'the flock command (util-linux) is missing' : flock.stderr.trim();
  throw new Error(`Cannot lock ${path}: ${cause}.`);
}

/**
 * Waits for the lock, and holds it while `work` runs. A child that is given the descriptor holds
 * it too, so that if we are killed, the next process waits for that child.
 *
 * @template T
 * @param {string} path
 * @param {(descriptor: number) => Promise<T>} work
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function withLock(path, work, signal) {
  mkdirSync(dirname(path), { recursive: true });

  let descriptor = tryLock(path);
  while (descriptor === null) {
    await sleep(200, undefined, { signal });
    descriptor = tryLock(path);
  }

  try {
    return await work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
