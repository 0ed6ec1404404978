import { crc32, inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { FatalFinding } from '../findings/create';
import { formatBytes, maxEntries, maxInflatedBytes } from '../limits';
import { assertUsableName, decodeEntryName, toSafePath } from './entry-name';
import { folderOf } from './paths';
import { type FileTree, isHidden, isInNodeModules, treeOf } from './tree';

const stored = 0;
const deflated = 8;

const fileTypeMask = 0o170000;
const regularFile = 0o100000;
const directory = 0o040000;
const symbolicLink = 0o120000;

/** Unpacks in memory. Nothing is inflated until the whole table of contents has been accepted. */
export async function readArchive(bytes: Buffer): Promise<FileTree> {
  const zip = await openArchive(bytes);

  try {
    const entries = await listEntries(zip);
    const files = new Map<string, Buffer>();

    for (const [path, entry] of entries) {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const data = bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
      const content = unpackEntry(path, entry, data);

      if (!isHidden(path)) files.set(path, content);
    }

    return treeOf(files);
  } catch (error) {
    if (error instanceof FatalFinding) throw error;

    const detail = error instanceof Error ? error.message : String(error);

    throw detail.includes('encryption')
      ? new FatalFinding('archiveEncrypted')
      : new FatalFinding('archiveCorrupt', { detail });
  }
}

async function openArchive(bytes: Buffer): Promise<ZipFile> {
  try {
    return await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
  } catch {
    throw new FatalFinding(
      bytes.toString('latin1', 0, 2) === 'PK' ? 'archiveTruncated' : 'archiveNotZip',
    );
  }
}

async function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > maxEntries)
    throw new FatalFinding('archiveTooManyEntries', { limit: maxEntries });

  const entries = new Map<string, Entry>();
  let inflatedBytes = 0;
  let compressedBytes = 0;

  for await (const entry of zip.eachEntry()) {
    const name = decodeEntryName(entry);
    const path = toSafePath(name);
    const fileType = (entry.externalFileAttributes >>> 16) & fileTypeMask;

    if (entry.isEncrypted()) throw new FatalFinding('archiveEncrypted');

    // npm makes these links in every project, and they are never read.
    if (fileType === symbolicLink && isInNodeModules(path) && isHidden(path)) continue;

    if (![0, regularFile, directory].includes(fileType))
      throw new FatalFinding('archiveLink', { path });
    if (name.endsWith('/') || fileType === directory) continue;
    if (!isHidden(path)) assertUsableName(path);
    if (entries.has(path)) throw new FatalFinding('archiveDuplicate', { path });

    if (![stored, deflated].includes(entry.compressionMethod)) {
      throw new FatalFinding('archiveMethod', { path, method: entry.compressionMethod });
    }

    inflatedBytes += entry.uncompressedSize;
    compressedBytes += entry.compressedSize;
    entries.set(path, entry);

    if (inflatedBytes > maxInflatedBytes) {
      throw new FatalFinding('archiveInflates', { limit: formatBytes(maxInflatedBytes) });
    }
  }

  // Entries that share their data would make a small file cost as much as a huge one.
  if (compressedBytes > zip.fileSize) throw new Error('entries overlap');

  assertNoFileIsAFolder(entries);
  return entries;
}

function assertNoFileIsAFolder(entries: Map<string, Entry>): void {
  const folders = new Set(['']);

  for (const file of entries.keys()) {
    for (let path = folderOf(file); !folders.has(path); path = folderOf(path)) {
      if (entries.has(path)) throw new FatalFinding('archiveDuplicate', { path });
      folders.add(path);
    }
  }
}

function unpackEntry(path: string, entry: Entry, data: Buffer): Buffer {
  const isStored = entry.compressionMethod === stored || data.length === 0;
  const content = isStored ? data : inflate(path, data, entry.uncompressedSize);

  if (content.length !== entry.uncompressedSize || crc32(content) !== entry.crc32) {
    throw new FatalFinding('archiveEntryCorrupt', { path });
  }

  return content;
}

/** Stops at the declared size, so that a header which lies costs no more than an honest one. */
function inflate(path: string, data: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(data, {
      maxOutputLength: Math.max(1, size),
      chunkSize: Math.max(64, size + 1),
    });
  } catch (error) {
    const isTooLarge = error instanceof RangeError;

    throw new FatalFinding(isTooLarge ? 'archiveSizeLies' : 'archiveEntryCorrupt', { path });
  }
}
