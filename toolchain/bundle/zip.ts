import { createHash } from 'node:crypto';
import { unzipSync, type Zippable, zipSync } from 'fflate';
import type { BuiltPackage } from '../report';
import { type BundleIndex, bundleFormat, filesFolder, indexFile } from './format';

export interface Bundle extends BuiltPackage {
  bytes: Uint8Array;
}

const listedFiles = 10;

/**
 * The bytes depend on the paths and contents alone. Compression is fflate's, in JavaScript,
 * because the output of Node's zlib differs between versions and processors.
 */
export function zipPackage(
  header: Omit<BundleIndex, 'format' | 'files'>,
  files: Map<string, Uint8Array>,
): Bundle {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));

  const index: BundleIndex = {
    format: bundleFormat,
    ...header,
    files: sorted.map(([path, bytes]) => ({ path, size: bytes.length, sha256: sha256(bytes) })),
  };

  const entries: Zippable = { [indexFile]: Buffer.from(JSON.stringify(index)) };

  for (const [path, bytes] of sorted) entries[filesFolder + path] = bytes;

  // A ZIP stores local time, so a date made from local parts is the same in every time zone.
  const bytes = zipSync(entries, { level: 6, mtime: new Date(2000, 0, 1, 12) });

  return {
    name: header.name,
    root: header.root,
    independent: header.independent,
    hash: sha256(bytes),
    size: bytes.length,
    fileCount: files.size,
    largestFiles: findLargestFiles(bytes),
    bytes,
  };
}

function findLargestFiles(zip: Uint8Array): BuiltPackage['largestFiles'] {
  const files: BuiltPackage['largestFiles'] = [];

  unzipSync(zip, {
    filter({ name, size }) {
      if (name !== indexFile) files.push({ path: name.slice(filesFolder.length), size });
      return false;
    },
  });

  return files.sort((a, b) => b.size - a.size).slice(0, listedFiles);
}

function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
