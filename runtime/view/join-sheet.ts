import { hostMark, scopeMark } from '@/toolchain/compile/code-index';

/** A unit's style sheet with those that it imports, and with its scope filled in. */
export function joinSheet(
  path: string,
  { host, prefix }: { host: string; prefix: string },
  readText: (path: string) => string,
): string {
  const join = (own: string, importers: string[]): string =>
    importers.includes(own)
      ? ''
      : readText(own).replace(/@import ("[^"]*");?/g, (_rule, quoted) =>
          join(JSON.parse(quoted), [...importers, own]),
        );

  return join(path, [])
    .replaceAll(scopeMark, prefix)
    .replaceAll(hostMark, () => host);
}
