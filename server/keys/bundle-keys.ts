import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { anyone } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { cached } from '@/server/db/cached';
import { newId } from '@/server/db/ids';
import type { Write } from '@/server/db/transact';
import type { Platform } from '@/server/platform';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { superappKeys } from './tables';

export async function createBundleKey({ platform, tx, now }: Write, superappId: string) {
  const id = newId('key');
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();

  await tx.insert(superappKeys).values({
    id,
    superappId,
    purpose: 'bundle',
    sealedSecret: platform.vault.seal(pem, id),
    publicJwk: { ...publicKey.export({ format: 'jwk' }), kid: id, alg: 'ES256', use: 'sig' },
    createdAt: now,
  });
}

const bundleKeysOf = cached(async ({ db, vault }, superappId) => {
  const rows = await db
    .select()
    .from(superappKeys)
    .where(and(eq(superappKeys.superappId, superappId), eq(superappKeys.purpose, 'bundle')))
    .orderBy(superappKeys.id);
  found(rows[0]);

  return rows.map(({ id, sealedSecret, publicJwk }) => ({
    kid: id,
    privateKey: createPrivateKey(vault.unseal(sealedSecret, id)),
    publicJwk,
  }));
});

export const getPublicKeys = operation({
  input: z.object({ superappId: idField }),
  access: anyone,
  run: async ({ platform, input }) => ({
    keys: (await bundleKeysOf(platform, input.superappId)).map((key) => key.publicJwk),
  }),
});

export async function chooseBundleKey(platform: Platform, superappId: string, kid?: string) {
  const keys = await bundleKeysOf(platform, superappId);
  const key = kid ? keys.find((candidate) => candidate.kid === kid) : keys[0];
  if (!key) throw new Refusal('outdated.unknown_key');
  return key;
}

export type BundleKey = Awaited<ReturnType<typeof chooseBundleKey>>;
