import { mkdtempSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { DAY } from '@/server/core/clock';
import { sha256 } from '@/server/core/vault/secrets';

/* A temporary folder's name says which process owns it, so a later one can remove what a kill has left. */

const thisHost = sha256(hostname()).slice(0, 4);
const ownedName = /^(?<prefix>.*-)(?<host>[0-9a-f]{4})(?<pid>\d+)-\w{6}$/;
const inUse = new Set<string>();

/** Whether another machine's process still runs cannot be known, so its folders stay for this long. */
const maxAge = 7 * DAY;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

async function isAbandoned(folder: string, host: string | undefined, pid: number) {
  const { mtimeMs } = await stat(folder);
  if (host !== thisHost) return Date.now() - mtimeMs > maxAge;

  // In a container, every start may get the same process id.
  return pid === process.pid ? !inUse.has(folder) : !isRunning(pid);
}

/** Removes the folders that `inOwnedFolder` made in `parent` under a matching prefix, if their process is gone. */
export async function removeAbandonedFolders(parent: string, prefixPattern: RegExp): Promise<void> {
  for (const name of await readdir(parent)) {
    const { prefix = '', host, pid } = ownedName.exec(name)?.groups ?? {};
    if (!pid || !prefixPattern.test(prefix)) continue;

    const folder = join(parent, name);
    try {
      if (await isAbandoned(folder, host, Number(pid))) await remove(folder);
    } catch {
      // It is another user's, or another process was quicker.
    }
  }
}

/** Gives `work` a private folder whose path begins with `prefix`, and removes it however the work ends. */
export async function inOwnedFolder<T>(
  prefix: string,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  // At once, so that no sweep sees it before it is noted.
  const folder = mkdtempSync(`${prefix}${thisHost}${process.pid}-`);
  inUse.add(folder);

  try {
    return await work(folder);
  } finally {
    await remove(folder);
    inUse.delete(folder);
  }
}

export function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  return inOwnedFolder(join(tmpdir(), 'atrium-'), work);
}

export function removeAbandonedScratchFolders(): Promise<void> {
  return removeAbandonedFolders(tmpdir(), /^atrium-$/).catch(() => {});
}
