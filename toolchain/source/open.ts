import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { FatalFinding } from '../findings/create';
import { formatBytes } from '../limits';
import { maxArchiveBytes } from '../report';
import { readArchive } from './read-archive';
import { readFolder, refuseIfUnreadable } from './read-folder';
import type { FileTree } from './tree';

/** Opens a folder or a ZIP, or throws a `FatalFinding`. */
export async function openTree(path: string): Promise<FileTree> {
  const stats = refuseIfUnreadable(basename(path), () => statSync(path));

  if (stats.isDirectory()) return readFolder(path);
  if (!stats.isFile()) throw new FatalFinding('archiveNotZip');

  if (stats.size > maxArchiveBytes) {
    throw new FatalFinding('archiveTooLarge', {
      size: formatBytes(stats.size),
      limit: formatBytes(maxArchiveBytes),
    });
  }

  return readArchive(refuseIfUnreadable(basename(path), () => readFileSync(path)));
}
