import { createPublicKey, generateKeyPair, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { randomLetters } from '@/server/core/vault/secrets';
import { guardOf, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withUsage } from '@/server/tenancy/keys/key-usage';
import {
  type KeySeries,
  makeRoomForSuccessor,
  overlapField,
  revokeKey,
} from '@/server/tenancy/keys/rotation';
import { boundMerchant } from './bound-merchant';
import { merchantKeys, merchants } from './tables';

function newRsaPair() {
  return promisify(generateKeyPair)('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
}

function readPublicKey(pem: string) {
  const beside = { field: 'publicKey' };
  if (pem.includes('PRIVATE KEY')) throw new Refusal('invalid.private_key_given', {}, beside);

  try {
    const key = createPublicKey(pem.replace(/^[ \t]+/gm, ''));
    const bits =
      key.asymmetricKeyType === 'rsa' ? (key.asymmetricKeyDetails?.modulusLength ?? 0) : 0;
    if (bits >= 2048 && bits <= 4096) {
      return {
        publicKey: key.export({ type: 'spki', format: 'pem' }).toString(),
        privateKey: null,
      };
    }
  } catch {
    // Refused below, like a key of the wrong kind.
  }
  throw new Refusal('invalid.bad_public_key', {}, beside);
}

type Holder = { merchantId: string; teamId: string };

function seriesOf({ merchantId, teamId }: Holder): KeySeries {
  const where = and(eq(merchantKeys.merchantId, merchantId), eq(merchantKeys.teamId, teamId));
  return { table: merchantKeys, where, holderId: teamId };
}

export function keysOf(db: Queryable, holder: Holder) {
  return db
    .select()
    .from(merchantKeys)
    .where(seriesOf(holder).where)
    .orderBy(desc(merchantKeys.id));
}

/** All of the team's keys, for each merchant that it has had: an old one still serves refunds. */
export const listMerchantKeys = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program }) {
    const { id, serialNo, platformSerial, platformPublicKey, createdAt, endsAt } = merchantKeys;
    const keys = await db
      .select({
        id,
        serialNo,
        platformSerial,
        platformPublicKey,
        createdAt,
        endsAt,
        ended: merchantKeys.ended,
        mchid: merchants.mchid,
      })
      .from(merchantKeys)
      .innerJoin(merchants, eq(merchants.id, merchantKeys.merchantId))
      .where(eq(merchantKeys.teamId, program.teamId))
      .orderBy(desc(id));
    return withUsage(platform, keys);
  },
});

/** Without `publicKey`, the merchant's private key is made here, returned once and not kept. */
export const rotateMerchantKey = operation({
  input: z.object({
    appid: idField,
    publicKey: z.string().trim().max(10_000).optional(),
    overlapHours: overlapField.default(24),
  }),
  access: onProgram('program.keys'),
  async run({ platform: { vault }, db, input, program: { appid, teamId }, tenancy, transact }) {
    const merchant = await boundMerchant(db, appid);
    if (!merchant) throw new Refusal('payment.no_merchant');

    const theirs = input.publicKey ? readPublicKey(input.publicKey) : await newRsaPair();
    const ours = await newRsaPair();
    const id = newId('key');
    const apiV3Key = randomLetters(32);
    const shown = {
      serialNo: randomBytes(20).toString('hex').toUpperCase(),
      platformSerial: `PUB_KEY_ID_${randomBytes(16).toString('hex').toUpperCase()}`,
      platformPublicKey: ours.publicKey,
    };

    await transact(async (write) => {
      const { tx, now, audit } = write;
      const series = seriesOf({ merchantId: merchant.id, teamId });
      await makeRoomForSuccessor(write, series, input.overlapHours);

      await tx.insert(merchantKeys).values({
        ...shown,
        id,
        merchantId: merchant.id,
        teamId,
        merchantPublicKey: theirs.publicKey,
        sealedApiV3Key: vault.seal(apiV3Key, `${id} v3`),
        sealedPlatformKey: vault.seal(ours.privateKey, `${id} platform`),
        createdAt: now,
      });
      await audit({
        action: 'merchant.create_key',
        tenancy,
        target: merchant,
        after: { serialNo: shown.serialNo },
      });
    });
    return { id, mchid: merchant.mchid, ...shown, apiV3Key, privateKey: theirs.privateKey };
  },
});

const onMerchantKey = guardOf(async (db, input: { merchantKeyId: string }) => {
  const [row] = await db
    .select({ key: merchantKeys, merchant: merchants })
    .from(merchantKeys)
    .innerJoin(merchants, eq(merchants.id, merchantKeys.merchantId))
    .where(eq(merchantKeys.id, input.merchantKeyId));
  const { key, merchant } = found(row);
  return { key, merchant, tenancy: { superappId: merchant.superappId, teamId: key.teamId } };
});

export const revokeMerchantKey = operation({
  input: z.object({ merchantKeyId: idField }),
  access: onMerchantKey('program.keys'),
  run: ({ key, merchant, tenancy, transact }) =>
    transact(async (write) => {
      await revokeKey(write, seriesOf(key), key.id);
      await write.audit({
        action: 'merchant.revoke_key',
        tenancy,
        target: merchant,
        before: { serialNo: key.serialNo },
      });
    }),
});
