import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from '@/server/core/settings';
import { seal, unseal } from './cipher';

/* A master key is 32 bytes in base64. It encrypts only the root key, from which all others derive. */

export const newMasterKey = () => randomBytes(32).toString('base64');

export const masterKeyPath = ({ dataDir }: Settings) => join(dataDir, 'master.key');

/** Holds the new key while a rotation is under way, so that one which is cut short loses neither. */
export const nextMasterKeyPath = (settings: Settings) => `${masterKeyPath(settings)}.next`;

export async function writeKeyFile(path: string, key: string): Promise<void> {
  await writeFile(`${path}.partial`, `${key}\n`, { mode: 0o600, flush: true });
  await rename(`${path}.partial`, path);
}

export async function readKeyFiles(...paths: string[]): Promise<string[]> {
  return Promise.all(
    paths.filter(existsSync).map(async (path) => (await readFile(path, 'utf8')).trim()),
  );
}

/** The keys that this installation has. The environment's wins over any file. */
export async function readMasterKeys(settings: Settings): Promise<string[]> {
  return settings.masterKey
    ? [settings.masterKey]
    : readKeyFiles(masterKeyPath(settings), nextMasterKeyPath(settings));
}

export function sealRoot(masterKey: string, rootKey: string): string {
  return seal(Buffer.from(masterKey, 'base64'), rootKey, 'root');
}

/** Undefined if none of the keys fits. */
export function unsealRoot(masterKeys: string[], sealedKey: string) {
  for (const masterKey of masterKeys) {
    try {
      return { masterKey, rootKey: unseal(Buffer.from(masterKey, 'base64'), sealedKey, 'root') };
    } catch {
      // The next may fit.
    }
  }
  return undefined;
}

export async function openRoot(settings: Settings, sealedKey: string) {
  const masterKeys = await readMasterKeys(settings);
  const opened = unsealRoot(masterKeys, sealedKey);
  if (opened) return opened;

  throw new Error(
    masterKeys.length === 0
      ? `The database holds encrypted keys, but ${masterKeyPath(settings)} is missing. Put it back, or set ATRIUM_MASTER_KEY.`
      : 'The master key is not the one that this database was set up with. Check ATRIUM_MASTER_KEY, or master.key in the data folder.',
  );
}
