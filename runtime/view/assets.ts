import { isSvg, toBytes } from '@/runtime/shared/bytes';
import { resolvePath } from '@/runtime/shared/paths';
import { OwnedMap } from '@/runtime/view/plugins/owners';
import { host, logic } from './links';
import { packageFiles } from './packages';
import { withPageInsets } from './safe-area';

const remote = /^(https?:)?\/\//i;
const urls = new OwnedMap<Promise<string>>();

export async function loadBytes(source: string): Promise<Uint8Array> {
  if (source.startsWith('wxfile:')) return logic.call('readFile', source);
  if (source.startsWith('data:')) return decodeDataUrl(source);

  if (remote.test(source)) {
    const { status, body } = await host.call('loadMedia', source.replace(/^\/\//, 'https://'));

    if (status >= 400) throw new Error(`${source} answered with status ${status}`);

    return body;
  }

  const path = resolvePath('', source.replace(/[?#].*/s, '')).normalize('NFC');
  const bytes = packageFiles.get(path) ?? packageFiles.get(decodeURI(path));

  if (!bytes) throw new Error(`${source} is not in the package`);

  return bytes;
}

/** A URL that the frame's policy lets an element load. Whatever is remote comes through the host. */
export function assetUrl(source: string): Promise<string> {
  if (source.startsWith('data:')) return Promise.resolve(source);

  const url = urls.get(source) ?? loadBytes(source).then(toObjectUrl);

  // A user's file may be written again under the same name.
  if (!source.startsWith('wxfile://usr')) urls.set(source, url);

  url.catch(() => urls.delete(source));

  return url;
}

/** No blob ever gets a script's type. */
export function toObjectUrl(bytes: Uint8Array): string {
  return URL.createObjectURL(
    new Blob([new Uint8Array(bytes)], {
      type: isSvg(bytes) ? 'image/svg+xml' : 'application/octet-stream',
    }),
  );
}

function decodeDataUrl(url: string): Uint8Array {
  const content = url.slice(url.indexOf(',') + 1);

  if (!/^[^,]*;base64,/.test(url)) return new TextEncoder().encode(decodeURIComponent(content));

  return toBytes(content, 'base64');
}

export async function loadImage(source: string): Promise<HTMLImageElement> {
  const image = new Image();

  image.src = await assetUrl(source);
  await image.decode();

  return image;
}

/** For pictures of the runtime's own bars and dialogs, which stay blank if theirs is missing. */
export function createImage(source: string): HTMLImageElement {
  const image = Object.assign(new Image(), { alt: '' });

  assetUrl(source).then(
    (url) => image.setAttribute('src', url),
    () => image.remove(),
  );

  return image;
}

const cssUrl = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*?))\s*\)/g;

/** Applies CSS at once without its files, and again with those that could be loaded. */
export function withAssets(written: string, apply: (css: string) => void): void {
  const css = withPageInsets(written);
  const loaded = new Map<string, string>();

  const fill = () =>
    css.replace(cssUrl, (whole, double, single, bare) => {
      const source: string = (double ?? single ?? bare).trim();

      if (/^(data:|#|$)/.test(source)) return whole;
      if (!loaded.has(source)) loaded.set(source, 'data:,');

      return `url("${loaded.get(source)}")`;
    });

  apply(css.includes('url(') ? fill() : css);

  if (loaded.size === 0) return;

  const loading = [...loaded.keys()].map(async (source) =>
    loaded.set(source, await assetUrl(source)),
  );

  Promise.allSettled(loading).then((outcomes) => {
    if (outcomes.some(({ status }) => status === 'fulfilled')) apply(fill());
  });
}
