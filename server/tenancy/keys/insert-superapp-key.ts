import { generateKeyPairSync } from 'node:crypto';
import { newId } from '@/server/core/db/ids';
import { randomLetters } from '@/server/core/vault/secrets';
import type { Write } from '@/server/tenancy/access/transact';
import { superappKeys } from './tables';
import type { KeyPurpose } from './vocabulary';

function generate(id: string, purpose: KeyPurpose) {
  if (purpose !== 'bundle') {
    // The data key's text is the AES-256 key, so it has exactly 32 characters.
    const secret = randomLetters(purpose === 'backend_data' ? 32 : 48);
    return { secret, hint: secret.slice(-4), publicJwk: null };
  }

  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return {
    secret: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    hint: null,
    publicJwk: { ...publicKey.export({ format: 'jwk' }), kid: id, alg: 'ES256', use: 'sig' },
  };
}

/** A shared secret is returned this once. A private key never leaves the server. */
export async function insertSuperappKey(write: Write, superappId: string, purpose: KeyPurpose) {
  const id = newId('key');
  const { secret, hint, publicJwk } = generate(id, purpose);
  const sealedSecret = write.platform.vault.seal(secret, id);

  await write.tx
    .insert(superappKeys)
    .values({ id, superappId, purpose, sealedSecret, hint, publicJwk, createdAt: write.now });
  await write.announce(superappId);
  return { id, secret: publicJwk ? null : secret, publicJwk };
}
