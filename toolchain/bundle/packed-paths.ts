import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { type BundleIndex, indexFile } from './format';

export function readIndex(bundle: string): BundleIndex {
  const entries = unzipSync(readFileSync(bundle), { filter: ({ name }) => name === indexFile });

  return JSON.parse(strFromU8(entries[indexFile] ?? new Uint8Array()));
}

/** The paths of the program's files in these bundles on disk. */
export function packedPaths(bundles: string[]): string[] {
  return bundles.flatMap((bundle) => readIndex(bundle).files.map(({ path }) => path));
}
