import { createPublicKey } from 'node:crypto';
import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { guardOf, inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { insertSuperappKey } from './insert-superapp-key';
import { withUsage } from './key-usage';
import { type KeySeries, makeRoomForSuccessor, overlapField, revokeKey } from './rotation';
import { superappKeys } from './tables';
import { type KeyPurpose, keyPurposes, maxActiveKeys } from './vocabulary';

function keysFor(superappId: string, purpose: KeyPurpose): KeySeries {
  return {
    table: superappKeys,
    where: and(eq(superappKeys.superappId, superappId), eq(superappKeys.purpose, purpose)),
    holderId: superappId,
    maxActive: maxActiveKeys(purpose),
    needsOne: true,
  };
}

export const listSuperappKeys = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('superapp.keys'),
  async run({ platform, db, input }) {
    const { id, purpose, hint, publicJwk, createdAt, endsAt, ended } = superappKeys;
    const keys = await db
      .select({ id, purpose, hint, publicJwk, createdAt, endsAt, ended })
      .from(superappKeys)
      .where(eq(superappKeys.superappId, input.superappId))
      .orderBy(desc(id));

    return (await withUsage(platform, keys)).map((key) => ({
      ...key,
      publicPem:
        key.publicJwk &&
        createPublicKey({ key: { ...key.publicJwk }, format: 'jwk' })
          .export({ type: 'spki', format: 'pem' })
          .toString(),
    }));
  },
});

/** Makes a purpose's first key, or the successor of the one that it has. */
export const rotateSuperappKey = operation({
  input: z.object({
    superappId: idField,
    purpose: z.enum(keyPurposes),
    overlapHours: overlapField.default(null),
  }),
  access: inSuperapp('superapp.keys'),
  run: ({ input: { superappId, purpose, overlapHours }, tenancy, transact }) =>
    transact(async (write) => {
      const series = keysFor(superappId, purpose);
      const { isFirst } = await makeRoomForSuccessor(write, series, overlapHours);

      const key = await insertSuperappKey(write, superappId, purpose);
      await write.audit({
        action: isFirst ? 'key.create' : 'key.rotate',
        tenancy,
        target: { id: key.id, name: purpose },
        after: isFirst ? undefined : { overlapHours },
      });
      return key;
    }),
});

const onKey = guardOf(async (db, input: { keyId: string }) => {
  const [row] = await db.select().from(superappKeys).where(eq(superappKeys.id, input.keyId));
  const { superappId, purpose } = found(row);
  return { purpose, tenancy: { superappId } };
});

/** Ends a key now. If it was the successor, the key before it stays on, so that one always works. */
export const retireSuperappKey = operation({
  input: z.object({ keyId: idField }),
  access: onKey('superapp.keys'),
  run: ({ input: { keyId }, purpose, tenancy, transact }) =>
    transact(async (write) => {
      await revokeKey(write, keysFor(tenancy.superappId, purpose), keyId);
      await write.audit({ action: 'key.retire', tenancy, target: { id: keyId, name: purpose } });
    }),
});
