import { createPrivateKey, createSecretKey, type KeyObject } from 'node:crypto';
import { desc, eq } from 'drizzle-orm';
import type { JWK } from 'jose';
import { cached } from '@/server/core/db/cached';
import { found } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { isActive, type KeyLife } from './key-life';
import { superappKeys } from './tables';
import type { KeyPurpose } from './vocabulary';

export interface OpenKey extends KeyLife {
  id: string;
  purpose: KeyPurpose;
  /** A private key, or the UTF-8 bytes of a shared secret. */
  key: KeyObject;
  publicJwk: JWK | null;
}

const keyringOf = cached(async ({ db, vault, clock }, superappId): Promise<OpenKey[]> => {
  const rows = await db
    .select()
    .from(superappKeys)
    .where(eq(superappKeys.superappId, superappId))
    .orderBy(desc(superappKeys.id));

  // A superapp has a bundle key from the start, so no key means no such superapp.
  found(rows[0]);

  return rows
    .filter((row) => isActive(row, clock.now()))
    .map(({ id, purpose, sealedSecret, publicJwk, endsAt, ended }) => {
      const secret = vault.unseal(sealedSecret, id);
      const key = publicJwk ? createPrivateKey(secret) : createSecretKey(secret, 'utf8');
      return { id, purpose, key, publicJwk, endsAt, ended };
    });
});

/** The keys that work now, newest first. */
export async function activeKeys(platform: Platform, superappId: string, purpose: KeyPurpose) {
  const now = platform.clock.now();
  return (await keyringOf(platform, superappId)).filter(
    (key) => key.purpose === purpose && isActive(key, now),
  );
}

export async function hasActiveKey(platform: Platform, superappId: string, purpose: KeyPurpose) {
  return (await activeKeys(platform, superappId, purpose)).length > 0;
}
