import { createPublicKey } from 'node:crypto';
import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { guardOf, inSuperapp } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { lockSuperapp } from '@/server/superapps/superapp-row';
import { insertSuperappKey } from './insert-superapp-key';
import { withUsage } from './key-usage';
import { checkRoomForSuccessor, endWithin, heirOf, isActive, overlapField } from './overlap';
import { superappKeys } from './tables';
import { type KeyPurpose, keyPurposes, mostActiveKeys } from './vocabulary';

const ofPurpose = (superappId: string, purpose: KeyPurpose) =>
  and(eq(superappKeys.superappId, superappId), eq(superappKeys.purpose, purpose));

export const listSuperappKeys = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('superapp.keys'),
  async run({ platform, db, input }) {
    const { id, purpose, hint, publicJwk, createdAt, endsAt } = superappKeys;
    const keys = await db
      .select({ id, purpose, hint, publicJwk, createdAt, endsAt })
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
      await lockSuperapp(write, superappId);
      const older = await write.tx
        .update(superappKeys)
        .set({ endsAt: endWithin(superappKeys.endsAt, write.now, overlapHours) })
        .where(ofPurpose(superappId, purpose))
        .returning();

      // Apps keep a bundle key for years, so several generations of it may be in use.
      checkRoomForSuccessor(older, write.now, mostActiveKeys(purpose));

      const key = await insertSuperappKey(write, superappId, purpose);
      await write.audit({
        action: older.length > 0 ? 'key.rotate' : 'key.create',
        tenancy,
        target: { id: key.id, name: purpose },
        after: older.length > 0 ? { overlapHours } : undefined,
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
      const { tx, now } = write;
      await lockSuperapp(write, tenancy.superappId);

      const keys = await tx
        .select()
        .from(superappKeys)
        .where(ofPurpose(tenancy.superappId, purpose))
        .orderBy(desc(superappKeys.id));
      const active = keys.filter((key) => isActive(key, now));
      if (!active.some((key) => key.id === keyId)) throw new Refusal('conflict.key_ended');

      const newest = heirOf(keys, keyId, now);
      if (!newest) throw new Refusal('conflict.last_key');

      await tx.update(superappKeys).set({ endsAt: now }).where(eq(superappKeys.id, keyId));
      await tx.update(superappKeys).set({ endsAt: null }).where(eq(superappKeys.id, newest.id));

      await write.announce(tenancy.superappId);
      await write.audit({ action: 'key.retire', tenancy, target: { id: keyId, name: purpose } });
    }),
});
