import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Account } from './account';
import { packagedBinaries } from './packaged-binaries';
import { majorVersionOf } from './programs';

/** A cluster opens only under the major version that made it. */
const MAJOR_VERSION = '18';

/** Debian keeps the server's programs off the PATH. */
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR_VERSION}/bin`;

export function installedBinaries(account: Account | undefined): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(isAbsolute), DEBIAN_FOLDER];

  return folders
    .filter((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))))
    .find((binDir) => majorVersionOf({ binDir, account }) === MAJOR_VERSION);
}

/** The folder of `initdb` and `postgres`. The machine's own build gets its vendor's fixes. */
export async function locateBinaries(account: Account | undefined): Promise<string> {
  return installedBinaries(account) ?? packagedBinaries(account);
}
