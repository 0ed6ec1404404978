import { runEntry } from '@/runtime/logic/app';
import { modules } from '@/runtime/logic/packages';
import { resolvePath } from '@/runtime/shared/paths';

/** Runs a package's `game.js`, or the one script that it is. A second call does nothing. */
export function runPackage(root: string): void {
  const scripts = [
    root,
    ...['game.js', 'game.ts'].map((name) => resolvePath('', `${root}/${name}`)),
  ];
  const entry = scripts.find((path) => modules.has(path));

  if (!entry) throw new Error(`The package has no ${scripts[1]}.`);

  runEntry(entry);
}
