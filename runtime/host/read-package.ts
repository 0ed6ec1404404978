import { unzipSync } from 'fflate';
import type { Package } from '@/runtime/shared/protocol';
import type { BundleIndex } from '@/toolchain/bundle/zip';

const filesFolder = 'files/';

export function readPackage(bytes: Uint8Array | ArrayBuffer): Package {
  const entries = unzipSync(new Uint8Array(bytes));
  const indexBytes = entries['bundle.json'];

  if (!indexBytes) throw new Error('The package has no index.');

  const { format, root, code, files }: BundleIndex = JSON.parse(
    new TextDecoder().decode(indexBytes),
  );

  if (format !== 1 || !code)
    throw new Error('The package has a format that this container cannot read.');

  const contents = files.map(
    ({ path }) => [path, entries[filesFolder + path] ?? new Uint8Array()] as const,
  );

  return { root, code, files: new Map(contents) };
}
