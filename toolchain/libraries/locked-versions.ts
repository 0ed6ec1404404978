import { posix } from 'node:path';
import semver from 'semver';
import { bytesToText } from '../source/bytes-to-text';
import { ancestorsOf } from '../source/paths';
import type { FileTree } from '../source/tree';

const readText = (tree: FileTree, path: string) => bytesToText(tree.read(path)).text;

function readJson(tree: FileTree, path: string) {
  try {
    return tree.has(path) ? JSON.parse(readText(tree, path)) : null;
  } catch {
    return null;
  }
}

/** What each kind of file in one folder says of a package's version. */
function versionsIn(tree: FileTree, folder: string, name: string): unknown[] {
  const at = (path: string) => posix.join(folder, path);
  const find = (path: string, pattern: string) =>
    tree.has(at(path)) ? new RegExp(pattern, 'm').exec(readText(tree, at(path)))?.[1] : null;

  const escaped = name.replace(/[^\w/@-]/g, '\\$&');
  const npmLock = readJson(tree, at('package-lock.json'));

  return [
    readJson(tree, at(`node_modules/${name}/package.json`))?.version,
    npmLock?.packages?.[`node_modules/${name}`]?.version,
    npmLock?.dependencies?.[name]?.version,
    find('yarn.lock', `^"?${escaped}@.*:\\r?\\n\\s+version:? "?([^"\\s]+)`),
    find('pnpm-lock.yaml', `^  '?/?${escaped}[@/](\\d[\\w.+-]*)`),
    readJson(tree, at('package.json'))?.dependencies?.[name],
  ];
}

/** The exact version of the package in `folder`. A range in package.json is not one. */
export function lockedVersion(tree: FileTree, folder: string, name: string): string | null {
  const claims = [
    readJson(tree, `${folder}/package.json`)?.version,
    ...ancestorsOf(posix.dirname(folder)).flatMap((above) => versionsIn(tree, above, name)),
  ];

  return claims.map((claim) => semver.valid(String(claim))).find(Boolean) ?? null;
}
