import { toBytes, toText } from '@/runtime/shared/bytes';
import { isUrl, resolvePath } from '@/runtime/shared/paths';
import { view } from '../links';
import { packageFiles } from '../packages';
import { readStored, storedKeys, writeStored } from './stored';

const scheme = 'wxfile://';
const maxTemporaryBytes = 200 * 1024 * 1024;

export const userFolder = `${scheme}usr`;
export const savedFolder = `${scheme}store`;

/** These last until the program closes. The oldest go first when there are too many. */
const temporary = new Map<string, Uint8Array>();
let temporaryBytes = 0;

export function normalise(path: unknown): string {
  if (typeof path !== 'string' || path === '') throw new Error('the path should be a string');

  return path.startsWith(scheme)
    ? scheme + resolvePath('', path.slice(scheme.length))
    : resolvePath('', path);
}

export function uniqueName(extension: string): string {
  return toText(crypto.getRandomValues(new Uint8Array(12)), 'hex') + extension;
}

export function extensionOf(path: string): string {
  return /\.\w{1,5}$/.exec(path.replace(/[?#].*/, ''))?.[0] ?? '';
}

export function addTemporaryFile(bytes: Uint8Array, extension: string): string {
  const path = `${scheme}tmp/${uniqueName(extension)}`;

  temporaryBytes += bytes.length;

  for (const [oldest, { length }] of temporary) {
    if (temporaryBytes <= maxTemporaryBytes) break;

    temporary.delete(oldest);
    temporaryBytes -= length;
  }

  temporary.set(path, bytes);

  return path;
}

export function findFile(written: unknown): Uint8Array | undefined {
  const path = normalise(written);
  const stored = readStored(`file:${path}`);

  return stored === undefined
    ? (temporary.get(path) ?? packageFiles.get(path))
    : toBytes(stored, 'base64');
}

export function readFile(path: unknown): Uint8Array {
  const bytes = findFile(path);

  if (!bytes) throw new Error(`no such file or directory, open ${path}`);

  return bytes;
}

/** A file, or a URL as a picture may have one. */
export async function readBytes(source: string): Promise<Uint8Array> {
  return isUrl(source) && !source.startsWith(scheme)
    ? view.call('loadBytes', source)
    : readFile(source);
}

/** Null removes the file. A path that ends in a slash is a folder. */
export function writeFile(path: string, bytes: Uint8Array | null): void {
  if (![userFolder, savedFolder].some((folder) => path.startsWith(`${folder}/`))) {
    throw new Error(`permission denied, open ${path}`);
  }

  writeStored(`file:${path}`, bytes && toText(bytes, 'base64'));
}

/** Everything below a folder, by its path from there. */
export function listBelow(folder: string): string[] {
  const prefix = folder === '' ? '' : `${folder}/`;
  const all = folder.startsWith(scheme) ? storedKeys('file:') : [...packageFiles.keys()];

  return all.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
}

export function isFolder(path: string): boolean {
  return path === userFolder || path === savedFolder || listBelow(path).length > 0;
}
