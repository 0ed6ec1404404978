import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { BlobStore } from '@/server/core/blobs/blob-store';
import type { Version } from './tables';

export async function copyUpload(blobs: BlobStore, { sourceHash }: Version, folder: string) {
  const archive = join(folder, 'source.zip');
  await pipeline(blobs.read('sources', sourceHash), createWriteStream(archive));
  return archive;
}

/** Each is named by its hash. */
export async function copyBundles(blobs: BlobStore, facts: Version['facts'], folder: string) {
  const bundles: string[] = [];

  for (const { hash } of facts?.packages ?? []) {
    const bundle = join(folder, `${hash}.zip`);
    await pipeline(blobs.read('bundles', hash), createWriteStream(bundle));
    bundles.push(bundle);
  }

  return bundles;
}

/** Copies a version's upload and bundles into a folder, for a process that has no blob store. */
export async function copyVersion(blobs: BlobStore, version: Version, folder: string) {
  const archive = await copyUpload(blobs, version, folder);

  return { archive, bundles: await copyBundles(blobs, version.facts, folder) };
}
