import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { type BundleIndex, indexFile } from './zip';

/** The paths of the program's files in these bundles on disk. */
export function packedPaths(bundles: string[]): string[] {
  return bundles.flatMap((bundle) => {
    const entries = unzipSync(readFileSync(bundle), { filter: ({ name }) => name === indexFile });
    const index: BundleIndex = JSON.parse(strFromU8(entries[indexFile] ?? new Uint8Array()));

    return index.files.map(({ path }) => path);
  });
}
