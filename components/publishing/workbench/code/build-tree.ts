import type { Outputs } from '@/server/entry/console/types';

export type ListedFile = Outputs['workbench']['files'][number];
export type Folder = { path: string; count: number; entries: (Folder | ListedFile)[] };

/** Folders and files stay in the list's order, so that the keys step through the tree as it is drawn. */
export function buildTree(files: ListedFile[]): Folder {
  const root: Folder = { path: '', count: 0, entries: [] };
  const folders = new Map<string, Folder>();

  for (const file of files) {
    let parent = root;

    for (const name of file.path.split('/').slice(0, -1)) {
      const path = `${parent.path}${name}/`;
      const folder = folders.get(path) ?? { path, count: 0, entries: [] };
      if (folder.count === 0) parent.entries.push(folder);

      folders.set(path, folder);
      folder.count += 1;
      parent = folder;
    }
    parent.entries.push(file);
  }

  return root;
}
