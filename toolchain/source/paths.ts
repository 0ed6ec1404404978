import { posix } from 'node:path';

/** The top folder is the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, in lower case. */
export function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** Joins paths as people write them. A result that leaves the top folder starts with `..`. */
export function joinPath(...parts: string[]): string {
  const written = ['.', ...parts].join('/').replaceAll('\\', '/').normalize('NFC');
  const path = posix.normalize(written).replace(/\/$/, '');

  return path === '.' ? '' : path;
}

/** True for the folder itself too. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** The folder itself, then each one above it, ending with the top. */
export function ancestorsOf(folder: string): string[] {
  return folder === '' ? [''] : [folder, ...ancestorsOf(folderOf(folder))];
}
