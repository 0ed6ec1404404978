import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type BlobStore, isBlobName, requireBlobName, type Shelf } from './blob-store';

async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

function unlessMissing(error: NodeJS.ErrnoException): null {
  if (error.code === 'ENOENT') return null;
  throw error;
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(unlessMissing)) ?? [];
}

export async function openFolderStore(root: string): Promise<BlobStore> {
  await mkdir(root, { recursive: true, mode: 0o700 });

  function pathOf(shelf: Shelf, name: string): string {
    return join(root, shelf, name.slice(0, 2), requireBlobName(name));
  }

  async function* filesOn(shelf: Shelf, prefix = '') {
    for (const folder of await namesIn(join(root, shelf))) {
      if (!/^[0-9a-f]{2}$/.test(folder) || !folder.startsWith(prefix.slice(0, 2))) continue;

      for (const name of await namesIn(join(root, shelf, folder))) {
        if (name.startsWith(prefix)) yield { name, path: join(root, shelf, folder, name) };
      }
    }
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
      return (await stat(pathOf(shelf, name)).catch(unlessMissing))?.size ?? null;
    },

    async *list(shelf, prefix = '') {
      for await (const { name, path } of filesOn(shelf, prefix)) {
        if (!isBlobName(name)) continue;

        const file = await stat(path).catch(unlessMissing);
        if (file) yield { name, size: file.size, modifiedAt: file.mtime };
      }
    },

    remove: (shelf, name) => rm(pathOf(shelf, name), { force: true }),

    async removeUnfinished(shelf, before) {
      let removed = 0;

      for await (const { name, path } of filesOn(shelf)) {
        if (!name.endsWith('.partial')) continue;

        const file = await stat(path).catch(unlessMissing);
        if (!file || file.mtime >= before) continue;

        await rm(path, { force: true });
        removed++;
      }
      return removed;
    },
  };
}
