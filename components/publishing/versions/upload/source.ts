import { maxEntries, maxInflatedBytes } from '@/toolchain/limits';
import { maxArchiveBytes } from '@/toolchain/report';
import { isHidden, isInNodeModules } from '@/toolchain/source/tree';

/** `path` is relative to the chosen folder. */
export type FolderFile = { path: string; file: File };

export type FolderSource = {
  kind: 'folder';
  name: string;
  size: number;
  files: FolderFile[];
  withoutNodeModules: boolean;
};

/** What the person chose to upload. */
export type Source = { kind: 'zip'; name: string; size: number; file: File } | FolderSource;

export function zipSource(file: File): Source {
  return { kind: 'zip', name: file.name, size: file.size, file };
}

function sizeOf(files: FolderFile[]): number {
  return files.reduce((sum, { file }) => sum + file.size, 0);
}

/**
 * The checks ignore hidden files, so .git and .env never leave the machine. They do read modules
 * from node_modules, which is left out only when the folder would not fit with it.
 */
export function folderSource(name: string, all: FolderFile[]): FolderSource {
  const visible = all.filter(({ path }) => !isHidden(path));
  const fits = visible.length <= maxEntries && sizeOf(visible) <= maxArchiveBytes;
  const files = fits ? visible : visible.filter(({ path }) => !isInNodeModules(path));

  return {
    kind: 'folder',
    name,
    size: sizeOf(files),
    files: files.toSorted((a, b) => (a.path < b.path ? -1 : 1)),
    withoutNodeModules: files.length < visible.length,
  };
}

/** The files of a folder input, whose paths all begin with the folder's name. */
export function pickedFolder(picked: File[]): FolderSource {
  const name = picked[0]?.webkitRelativePath.split('/')[0] ?? '';
  const files = picked.map((file) => ({
    path: file.webkitRelativePath.slice(name.length + 1),
    file,
  }));

  return folderSource(name, files);
}

/** Why the server would refuse it, where that is known without sending anything. */
export function problemWith(source: Source) {
  if (source.kind === 'zip') return source.size > maxArchiveBytes ? 'zipTooLarge' : null;

  if (source.files.length === 0) return 'folderEmpty';
  if (source.files.length > maxEntries) return 'tooManyFiles';
  return source.size > maxInflatedBytes ? 'folderTooLarge' : null;
}
