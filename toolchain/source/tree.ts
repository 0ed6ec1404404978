/** The files of an upload. Paths are relative, in Unicode NFC, with forward slashes. */
export interface FileTree {
  /** Sorted, without hidden files and without node_modules. */
  paths: string[];
  /** Also knows what lies in node_modules, which is only ever looked into by name. */
  has(path: string): boolean;
  read(path: string): Buffer;
}

const hiddenName = /(^|\/)(\.|(__MACOSX|Thumbs\.db|desktop\.ini|Icon\r)(\/|$))/i;

/** Dotfiles, and what macOS and Windows leave behind. */
export function isHidden(path: string): boolean {
  return hiddenName.test(path);
}

export function isInNodeModules(path: string): boolean {
  return /(^|\/)node_modules(\/|$)/.test(path);
}

export function treeOf(files: Map<string, Buffer>): FileTree {
  return {
    paths: [...files.keys()].filter((path) => !isInNodeModules(path)).sort(),
    has: (path) => files.has(path),
    read(path) {
      const bytes = files.get(path);

      if (!bytes) throw new Error(`No such file in the tree: ${path}`);
      return bytes;
    },
  };
}
