import type { FolderSource, Source } from './source';

/** Small enough that deflating one leaves the page responsive. */
const sliceBytes = 256 * 1024;

/** With a fixed time, the same folder gives the same bytes, which the server takes for a retry. */
const fixedTime = new Date(2000, 0, 1);

export type Watch = { signal: AbortSignal; onProgress: (share: number) => void };

/** Browsers refuse to read a file that has changed or moved since it was chosen. */
export class UnreadableFile extends Error {
  constructor(readonly path: string) {
    super(`${path} cannot be read.`);
  }
}

async function readSlice(file: File, path: string, start: number) {
  try {
    return new Uint8Array(await file.slice(start, start + sliceBytes).arrayBuffer());
  } catch {
    throw new UnreadableFile(path);
  }
}

async function zipFolder({ files, size }: FolderSource, { signal, onProgress }: Watch) {
  const { Zip, ZipDeflate } = await import('fflate');
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let bytesRead = 0;

  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Uint8Array<ArrayBuffer>);
  });

  for (const { path, file } of files) {
    const entry = new ZipDeflate(path);
    entry.mtime = fixedTime;
    zip.add(entry);

    // An empty file still needs its one, final, slice.
    for (let start = 0; start === 0 || start < file.size; start += sliceBytes) {
      const slice = await readSlice(file, path, start);
      signal.throwIfAborted();
      entry.push(slice, start + sliceBytes >= file.size);

      bytesRead += slice.length;
      onProgress(bytesRead / Math.max(size, 1));
    }
  }

  zip.end();
  return new Blob(parts);
}

/** The ZIP to send. */
export async function packSource(source: Source, watch: Watch): Promise<Blob> {
  if (source.kind === 'folder') return zipFolder(source, watch);

  // Sending a changed file would fail as if the network had.
  await readSlice(source.file, source.name, 0);
  return source.file;
}
