import { posix } from 'node:path';
import { bytesToText } from '../source/bytes-to-text';
import type { FileTree } from '../source/tree';
import { lockedVersion } from './locked-versions';
import { librariesMarkedIn } from './signatures';

export interface Library {
  /** Its name on npm. */
  name: string;
  /** Null when neither its code, its package.json nor a lock file tells. */
  version: string | null;
  /** One packed file of it, relative to the program's root. */
  file: string;
}

const inPackage = /^((?:.*\/)?(?:miniprogram_npm|node_modules)\/((?:@[^/]+\/)?[^/@][^/]*))\//;

/** The npm libraries among the packed files, by their folders and by marks in their code. */
export function identifyLibraries(tree: FileTree, root: string, packed: string[]): Library[] {
  const found = new Map<string, Library>();
  const folders = new Map<string, Library>();
  const add = (library: Library) => {
    const key = `${library.name}@${library.version}`;
    if (!found.has(key)) found.set(key, library);
  };

  for (const file of packed) {
    const path = posix.join(root, file);
    const [, folder, name] = inPackage.exec(file) ?? [];

    // The upload is read, not the bundle, since compiling may drop the comment with the version.
    const isScript = /\.[cm]?js$/.test(file) && tree.has(path);
    const marked = isScript ? librariesMarkedIn(bytesToText(tree.read(path)).text) : [];
    for (const library of marked) add({ ...library, file });

    if (!folder || !name) continue;
    const own = folders.get(folder) ?? {
      name,
      version: lockedVersion(tree, posix.join(root, folder), name),
      file,
    };

    // What the code says of itself counts for more than a lock file, which may be newer.
    own.version = marked.find((library) => library.name === name)?.version ?? own.version;
    folders.set(folder, own);
  }

  for (const library of folders.values()) add(library);

  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name));
}
