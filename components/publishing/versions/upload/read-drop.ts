import { isHidden } from '@/toolchain/source/tree';
import { type FolderFile, folderSource, type Source, zipSource } from './source';

function fileOf(entry: FileSystemEntry): Promise<File> {
  return new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
}

/** Chromium gives at most 100 entries a call, and an empty batch at the end. */
async function childrenOf(folder: FileSystemEntry): Promise<FileSystemEntry[]> {
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];

  while (true) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function filesIn(entries: FileSystemEntry[], prefix = ''): Promise<FolderFile[]> {
  const visible = entries.filter(({ name }) => !isHidden(name));

  const found = await Promise.all(
    visible.map(async (entry) => {
      const path = prefix + entry.name;
      if (entry.isFile) return [{ path, file: await fileOf(entry) }];
      return filesIn(await childrenOf(entry), `${path}/`);
    }),
  );
  return found.flat();
}

/**
 * One file is the archive, and several things are a folder's contents. Call it before the drop's
 * handler returns, when the browser empties the transfer.
 */
export async function readDrop(transfer: DataTransfer): Promise<Source | null> {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  const [first] = entries;

  if (!first) return null;
  if (entries.length > 1) return folderSource(`${first.name}, …`, await filesIn(entries));
  if (first.isFile) return zipSource(await fileOf(first));

  return folderSource(first.name, await filesIn(await childrenOf(first)));
}
