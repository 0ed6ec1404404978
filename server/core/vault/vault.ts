import { hkdfSync, randomBytes } from 'node:crypto';
import type { Database, Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import type { Settings } from '@/server/core/settings';
import { seal, unseal } from './cipher';
import {
  masterKeyPath,
  newMasterKey,
  openRoot,
  readMasterKeys,
  sealRoot,
  writeKeyFile,
} from './master-key';
import { vaultRoot } from './tables';

export interface Vault {
  seal(plain: string, context: string): string;
  unseal(sealed: string, context: string): string;
  /** A 32-byte key for one purpose, the same in every replica. */
  derive(purpose: string): Buffer;
}

async function createRoot(db: Database, settings: Settings): Promise<void> {
  const [given] = await readMasterKeys(settings);
  const masterKey = given ?? newMasterKey();
  if (!given) await writeKeyFile(masterKeyPath(settings), masterKey);

  const sealedKey = sealRoot(masterKey, randomBytes(32).toString('base64'));
  await db.insert(vaultRoot).values({ id: 1, sealedKey }).onConflictDoNothing();
}

export async function openVault(db: Database, settings: Settings): Promise<Vault> {
  if ((await db.$count(vaultRoot)) === 0) await createRoot(db, settings);

  const { sealedKey } = only(await db.select().from(vaultRoot));
  const rootKey = Buffer.from((await openRoot(settings, sealedKey)).rootKey, 'base64');

  const derive = (purpose: string) => Buffer.from(hkdfSync('sha256', rootKey, '', purpose, 32));
  const sealingKey = derive('sealing');

  return {
    seal: (plain, context) => seal(sealingKey, plain, context),
    unseal: (sealed, context) => unseal(sealingKey, sealed, context),
    derive,
  };
}

export async function resealRoot(
  db: Queryable,
  ...keys: Parameters<typeof sealRoot>
): Promise<void> {
  await db.update(vaultRoot).set({ sealedKey: sealRoot(...keys) });
}
