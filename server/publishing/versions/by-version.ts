import semver from 'semver';

/** Newest first, and "other" last. */
export function byVersion(a: string, b: string): number {
  return semver.rcompare(semver.valid(a) ?? '0.0.0-0', semver.valid(b) ?? '0.0.0-0');
}
