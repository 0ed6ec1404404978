import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** Kept apart so that a route which serves one kind can never be asked for another. */
export type Shelf = 'sources' | 'bundles' | 'icons' | 'screenshots';

/** Immutable content, named by its SHA-256. */
export interface BlobStore {
  /** Resolves once the content is durable. */
  put(shelf: Shelf, name: string, content: Readable): Promise<void>;
  /** `end` is inclusive. */
  read(shelf: Shelf, name: string, range?: { start: number; end: number }): Readable;
  /** Null when there is no such blob. */
  size(shelf: Shelf, name: string): Promise<number | null>;
}

async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export async function openFolderStore(root: string): Promise<BlobStore> {
  await mkdir(root, { recursive: true, mode: 0o700 });

  function pathOf(shelf: Shelf, name: string): string {
    if (!/^[0-9a-f]{64}(\.[a-z]+)?$/.test(name)) throw new Error(`Not a blob name: ${name}`);
    return join(root, shelf, name.slice(0, 2), name);
  }

  return {
    async put(shelf, name, content) {
      const path = pathOf(shelf, name);
      const partial = `${path}.${randomUUID()}.partial`;
      await mkdir(dirname(path), { recursive: true });

      try {
        await pipeline(content, createWriteStream(partial, { flush: true }));
        await rename(partial, path);
        // Windows cannot open a folder.
        if (process.platform !== 'win32') await syncToDisk(dirname(path));
      } finally {
        await rm(partial, { force: true });
      }
    },

    read: (shelf, name, range) => createReadStream(pathOf(shelf, name), range),

    async size(shelf, name) {
      try {
        return (await stat(pathOf(shelf, name))).size;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
        throw error;
      }
    },
  };
}
