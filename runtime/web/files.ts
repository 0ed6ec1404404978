import { packageFiles } from '@/runtime/logic/packages';
import { toText } from '@/runtime/shared/bytes';
import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { shell } from './links';

/** Only what a browser does not tell from the bytes. */
const types: Record<string, string> = {
  js: 'text/javascript',
  mjs: 'text/javascript',
  css: 'text/css',
  html: 'text/html',
  json: 'application/json',
  svg: 'image/svg+xml',
  txt: 'text/plain',
  vtt: 'text/vtt',
  xml: 'application/xml',
};

const localUrls = new Map<string, string>();
const remoteFiles = new Map<string, Promise<Blob>>();

/** Loading it fails at once, so an element gets its `error` event. */
export const brokenUrl = 'blob:null/missing';

/** Undefined for what needs no loading, such as a `data:` URL or a fragment. */
export function addressOf(written: string, base: string = document.baseURI): URL | undefined {
  try {
    const url = new URL(written, base);

    return /^https?:$/.test(url.protocol) && !/^\s*(#|$)/.test(written) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function typeOf(path: string): string {
  return types[path.split('.').at(-1)?.toLowerCase() ?? ''] ?? 'application/octet-stream';
}

export function textOf(path: string): string | undefined {
  const bytes = packageFiles.get(path);

  return bytes && toText(bytes);
}

export function blobUrl(type: string, ...parts: BlobPart[]): string {
  return URL.createObjectURL(new Blob(parts, { type }));
}

/** Stack traces then name the file. */
export function named(code: string, path: string): string {
  return `${code}\n//# sourceURL=${encodeURI(path)}`;
}

/** An address in memory for a file of the package. */
export function localUrl(path: string): string {
  const bytes = packageFiles.get(path);
  const type = typeOf(path);

  if (!bytes) return brokenUrl;

  const url =
    localUrls.get(path) ??
    blobUrl(type, type === types.js ? named(toText(bytes), path) : new Uint8Array(bytes));

  localUrls.set(path, url);

  return url;
}

/** Through the host, which holds it to the bundle's domains. It never gets a script's type. */
export function loadRemote({ href }: URL): Promise<Blob> {
  const file =
    remoteFiles.get(href) ??
    shell.call('loadMedia', href).then(({ status, headers, body }) => {
      if (status >= 400) throw new Error(`${href} answered with status ${status}`);

      const isSvg = headers['content-type']?.includes('svg');

      return new Blob([new Uint8Array(body)], { type: isSvg ? types.svg : '' });
    });

  remoteFiles.set(href, file);
  file.catch(() => remoteFiles.delete(href));

  return file;
}

/** At once for a file of the package, and later for a remote one. */
export function loadableUrl(url: URL): string | Promise<string> {
  const path = bundlePathOf(url);

  if (path !== undefined) return localUrl(path) + url.hash;

  return loadRemote(url).then(URL.createObjectURL, () => brokenUrl);
}
