import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { FatalFinding } from '../findings/create';
import { formatBytes, maxEntries, maxInflatedBytes } from '../limits';
import { assertUsableName } from './entry-name';
import { type FileTree, isHidden, isInNodeModules } from './tree';

/** Reads on demand, because a working folder may hold far more than the program. */
export function readFolder(folder: string): FileTree {
  const top = realpathSync(folder);
  const files = listFiles(top);
  const contents = new Map<string, Buffer>();
  let bytesRead = 0;

  const locate = (path: string) => files.get(path) ?? findInstalledFile(top, path);

  return {
    paths: [...files.keys()].sort(),
    has: (path) => locate(path) !== undefined,
    read(path) {
      const cached = contents.get(path);
      if (cached) return cached;

      const location = locate(path);
      if (!location) throw new Error(`No such file in the tree: ${path}`);

      bytesRead += refuseIfUnreadable(path, () => statSync(location).size);

      if (bytesRead > maxInflatedBytes) {
        throw new FatalFinding('archiveInflates', { limit: formatBytes(maxInflatedBytes) });
      }

      const content = refuseIfUnreadable(path, () => readFileSync(location));

      contents.set(path, content);
      return content;
    },
  };
}

export function refuseIfUnreadable<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;

    throw new FatalFinding('unreadable', { path, detail: String(error.code) });
  }
}

/** Maps each normalised path to the file's place on disk. */
function listFiles(top: string): Map<string, string> {
  const files = new Map<string, string>();
  const folders = [{ prefix: '', location: top }];

  for (const { prefix, location } of folders) {
    const entries = refuseIfUnreadable(prefix || '.', () =>
      readdirSync(location, { withFileTypes: true }),
    );

    for (const entry of entries) {
      if (isHidden(entry.name) || entry.name === 'node_modules') continue;

      const path = prefix + entry.name.normalize('NFC');

      assertUsableName(path);
      if (files.has(path)) throw new FatalFinding('archiveDuplicate', { path });

      if (entry.isDirectory()) {
        folders.push({ prefix: `${path}/`, location: join(location, entry.name) });
      } else if (entry.isFile()) {
        files.set(path, join(location, entry.name));
      } else {
        throw new FatalFinding('archiveLink', { path });
      }

      if (files.size + folders.length - 1 > maxEntries) {
        throw new FatalFinding('archiveTooManyEntries', { limit: maxEntries });
      }
    }
  }

  return files;
}

/** pnpm fills node_modules with links. They are followed only while they stay in the folder. */
function findInstalledFile(top: string, path: string): string | undefined {
  if (!isInNodeModules(path) || isHidden(path) || !existsSync(join(top, path))) return undefined;

  try {
    const location = realpathSync(join(top, path));

    return location.startsWith(top + sep) && statSync(location).isFile() ? location : undefined;
  } catch {
    return undefined;
  }
}
