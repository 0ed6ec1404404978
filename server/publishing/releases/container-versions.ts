import { LRUCache } from 'lru-cache';
import semver, { type SemVer } from 'semver';

/* Every manifest check names one of the same few versions, and parsing it costs more than the rest of the check. */

const parsed = new LRUCache<string, SemVer>({ max: 1000 });

/** Undefined if it is no version. A pre-release counts as its release. */
export function parseContainer(text: string): SemVer | undefined {
  const known = parsed.get(text);
  if (known) return known;

  const version = semver.coerce(text, { loose: true }) ?? undefined;
  parsed.set(text, version);

  return version;
}

/** A device that does not name its container's version is taken to have a recent one. */
export function isAtLeast(containerVersion: string | undefined, needed: string): boolean {
  if (!containerVersion) return true;

  return (parseContainer(containerVersion)?.compare(parseContainer(needed) ?? needed) ?? -1) >= 0;
}
