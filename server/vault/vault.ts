import { hkdfSync, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database } from '@/server/db/connect';
import { only } from '@/server/db/rows';
import type { Settings } from '@/server/settings';
import { seal, unseal } from './cipher';
import { vaultRoot } from './tables';

export interface Vault {
  seal(plain: string, context: string): string;
  unseal(sealed: string, context: string): string;
  /** A 32-byte key for one purpose, the same in every copy of the server. */
  derive(purpose: string): Buffer;
}

async function readMasterKey(settings: Settings, mayCreate: boolean): Promise<Buffer> {
  if (settings.masterKey) return Buffer.from(settings.masterKey, 'base64');

  const path = join(settings.dataDir, 'master.key');
  if (!existsSync(path)) {
    if (!mayCreate) {
      throw new Error(
        `The database holds encrypted keys, but ${path} is missing. Put it back, or set ATRIUM_MASTER_KEY.`,
      );
    }
    const text = `${randomBytes(32).toString('base64')}\n`;
    await writeFile(`${path}.partial`, text, { mode: 0o600, flush: true });
    await rename(`${path}.partial`, path);
  }
  return Buffer.from(await readFile(path, 'utf8'), 'base64');
}

/** The master key encrypts only a root key, so changing it would rewrite a single row. */
export async function openVault(db: Database, settings: Settings): Promise<Vault> {
  const isNew = (await db.$count(vaultRoot)) === 0;
  const masterKey = await readMasterKey(settings, isNew);

  if (isNew) {
    const sealedKey = seal(masterKey, randomBytes(32).toString('base64'), 'root');
    await db.insert(vaultRoot).values({ id: 1, sealedKey }).onConflictDoNothing();
  }
  const { sealedKey } = only(await db.select().from(vaultRoot));

  let rootKey: Buffer;
  try {
    rootKey = Buffer.from(unseal(masterKey, sealedKey, 'root'), 'base64');
  } catch {
    throw new Error(
      'The master key is not the one that this database was set up with. Check ATRIUM_MASTER_KEY, or master.key in the data folder.',
    );
  }

  const derive = (purpose: string) => Buffer.from(hkdfSync('sha256', rootKey, '', purpose, 32));
  const sealingKey = derive('sealing');

  return {
    seal: (plain, context) => seal(sealingKey, plain, context),
    unseal: (sealed, context) => unseal(sealingKey, sealed, context),
    derive,
  };
}
