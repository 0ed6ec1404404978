import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  ftruncateSync,
  lchownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { tryLock } from './file-lock.mjs';
import { errorCode } from './system-error';

const REASONS = new Map([
  ['EACCES', 'this user may not write there'],
  ['EROFS', 'it is on a read-only disk'],
  ['EEXIST', 'it is a file'],
  ['ENOTDIR', 'part of that path is a file'],
]);

/** A new folder is private. One that exists keeps its permissions. */
export function prepareDataFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (cause) {
    const reason = REASONS.get(errorCode(cause) ?? '') ?? String(cause);

    throw new Error(`Cannot keep data in ${dataDir}: ${reason}. Choose a folder with --data.`, {
      cause,
    });
  }
}

/** Key files are private, so the server's own user could not read one that root had written anew. */
export async function keepingKeyOwner<Result>(
  dataDir: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const isRoot = process.getuid?.() === 0;
  const owner = isRoot && statSync(join(dataDir, 'master.key'), { throwIfNoEntry: false });
  if (!owner) return work();

  const findKeyFiles = () => readdirSync(dataDir).filter((name) => name.startsWith('master.key'));

  try {
    return await work();
  } finally {
    for (const name of findKeyFiles()) lchownSync(join(dataDir, name), owner.uid, owner.gid);
  }
}

/** Keeps a second copy away from the embedded database. Returns the function that lets go. */
export function lockDataFolder(dataDir: string, url: string): () => void {
  const path = join(dataDir, 'atrium.lock');
  const descriptor = tryLock(path);

  if (descriptor === null) {
    throw new Error(
      `Another Atrium is using ${dataDir}${describeHolder(path)}. ` +
        'Stop it, or choose another folder with --data.',
    );
  }

  ftruncateSync(descriptor);
  writeSync(descriptor, `process ${process.pid}, at ${url}`);

  return () => closeSync(descriptor);
}

/** What the copy that has the folder locked says of itself. Undefined if none has. */
export function holderOfDataFolder(dataDir: string): string | undefined {
  const path = join(dataDir, 'atrium.lock');
  if (!existsSync(path)) return undefined;

  const descriptor = tryLock(path);
  if (descriptor === null) return readFileSync(path, 'utf8') || 'starting';

  closeSync(descriptor);
  return undefined;
}

function describeHolder(path: string): string {
  const holder = readFileSync(path, 'utf8');

  return holder ? ` (${holder})` : '';
}
