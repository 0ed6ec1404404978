import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { addressOf, blobUrl, brokenUrl, loadableUrl, loadRemote, textOf } from './files';

const reference =
  /(@import\s*)?(?:url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*?))\s*\)|(?<=@import\s*)(?:"([^"]*)"|'([^']*)'))/g;

/** Where remote files have been put, by their address. */
const arrived = new Map<string, string>();

export interface Localised {
  text: string;
  /** Remote files that are still on their way. When they are there, it is worth asking again. */
  pending: Promise<unknown>[];
}

/** Points a style sheet's addresses at memory. */
export function localiseCss(css: string, base?: string, importers: string[] = []): Localised {
  const pending: Localised['pending'] = [];

  const text = css.replace(reference, (whole, isImport = '', ...groups: (string | undefined)[]) => {
    const url = addressOf(groups.slice(0, 5).find((group) => group !== undefined) ?? '', base);

    if (!url) return whole;

    const found = isImport ? localiseSheet(url, importers) : localiseAsset(url);

    pending.push(...found.pending);

    return `${isImport}url("${found.text}")`;
  });

  return { text, pending };
}

function localiseAsset(url: URL): Localised {
  const found = arrived.get(url.href) ?? loadableUrl(url);

  if (typeof found === 'string') return { text: found, pending: [] };

  return { text: brokenUrl, pending: [found.then((text) => arrived.set(url.href, text))] };
}

const remoteSheets = new Map<string, string | undefined>();

/** Here `text` is the address of the sheet in memory. */
export function localiseSheet(url: URL, importers: string[] = []): Localised {
  const { href } = url;
  const path = bundlePathOf(url);

  if (path === undefined && !remoteSheets.has(href)) {
    const loading = loadRemote(url)
      .then((file) => file.text())
      .catch(() => undefined)
      .then((css) => remoteSheets.set(href, css));

    return { text: blobUrl('text/css'), pending: [loading] };
  }

  const css = path === undefined ? remoteSheets.get(href) : textOf(path);

  if (css === undefined || importers.includes(href)) return { text: brokenUrl, pending: [] };

  const { text, pending } = localiseCss(css, href, [...importers, href]);

  return { text: blobUrl('text/css', text), pending };
}

/** Applies what `localise` gives at once, and again whenever remote files have come. */
export function keepApplying(localise: () => Localised, apply: (text: string) => boolean): void {
  const { text, pending } = localise();

  if (apply(text) && pending.length > 0)
    Promise.all(pending).then(() => keepApplying(localise, apply));
}
