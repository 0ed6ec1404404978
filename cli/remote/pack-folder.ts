import { zipSync } from 'fflate';
import { type BuildOptions, buildPackage } from '@/toolchain/build';
import { readFolder } from '@/toolchain/source/read-folder';
import { type FileTree, isInNodeModules } from '@/toolchain/source/tree';

/** node_modules is far too large to send, so a trial build shows which of its files the server needs. */
async function installedFilesInUse(tree: FileTree, options: BuildOptions): Promise<string[]> {
  const used = new Set<string>();

  function has(path: string): boolean {
    const exists = tree.has(path);
    if (exists && isInNodeModules(path)) used.add(path);
    return exists;
  }

  function read(path: string): Buffer {
    has(path);
    return tree.read(path);
  }

  await buildPackage({ paths: tree.paths, has, read }, options);
  return [...used];
}

/** The bytes depend on the paths and contents alone, so a fresh checkout gives the same upload. */
export async function packFolder(folder: string, options: BuildOptions): Promise<Uint8Array> {
  const tree = readFolder(folder);
  const paths = [...tree.paths, ...(await installedFilesInUse(tree, options))].sort();
  const entries = Object.fromEntries(paths.map((path) => [path, tree.read(path)]));

  return zipSync(entries, { level: 6, mtime: new Date(2000, 0, 1, 12) });
}
