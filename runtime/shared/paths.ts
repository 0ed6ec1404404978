import { asFields, asList, asText, type Fields } from './values';

const absoluteUrl = /^([a-z][\w+.-]*:|\/\/)/i;

export function isUrl(text: string): boolean {
  return absoluteUrl.test(text);
}

/** The path, from the program's root, that `request` means in the file `from`. */
export function resolvePath(from: string, request: string): string {
  const parts = request.startsWith('/') ? [] : from.split('/').slice(0, -1);

  for (const part of request.split('/')) {
    if (part === '..') {
      parts.pop();
    } else if (part !== '.' && part !== '') {
      parts.push(part);
    }
  }

  return parts.join('/');
}

/** The same for a picture or a sound, which may be a URL instead. */
export function resolveSource(from: string, source: string): string {
  return source === '' || isUrl(source) ? source : `/${resolvePath(from, source)}`;
}

/** Values stay as they were written: programs decode them themselves. */
export function splitUrl(url: string): { path: string; query: Record<string, string> } {
  const [, path = '', search = ''] = /^([^?]*)\??(.*)$/s.exec(url) ?? [];

  const pairs = search
    .split('&')
    .filter(Boolean)
    .map((pair) => /^([^=]*)=?(.*)$/s.exec(pair)?.slice(1) ?? []);

  return { path: path.replace(/\.html$/, ''), query: Object.fromEntries(pairs) };
}

export function packageRootOf(path: string, packages: { root: string }[]): string {
  return packages.find(({ root }) => `${path}/`.startsWith(`${root}/`))?.root ?? '';
}

/** A map's markers, each with its picture's path from the program's root. */
export function resolveMarkers(from: string, markers: unknown): Fields[] {
  return asList(markers).map((marker) => ({
    ...asFields(marker),
    iconPath: resolveSource(from, asText(asFields(marker).iconPath)),
  }));
}
