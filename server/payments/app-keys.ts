import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { cached } from '@/server/db/cached';
import { newId } from '@/server/db/ids';
import { withUsage } from '@/server/keys/key-usage';
import {
  checkRoomForSuccessor,
  endWithin,
  heirOf,
  isActive,
  overlapField,
} from '@/server/keys/overlap';
import type { Platform } from '@/server/platform';
import { lockProgram, programTarget } from '@/server/programs/revise-program';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { randomLetters } from '@/server/vault/secrets';
import { appKeys } from './tables';
import { type Environment, environments } from './vocabulary';

/** All of a program's AppKeys, ended ones too, newest first. */
export const appKeysOf = cached(async ({ db, vault }, appid) => {
  const rows = await db
    .select()
    .from(appKeys)
    .where(eq(appKeys.appid, appid))
    .orderBy(desc(appKeys.id));
  return rows.map(({ id, env, endsAt, sealedKey }) => ({
    id,
    env,
    endsAt,
    key: vault.unseal(sealedKey, id),
  }));
});

export async function activeAppKeys(platform: Platform, appid: string, env: Environment) {
  return (await appKeysOf(platform, appid)).filter(
    (key) => key.env === env && isActive(key, platform.clock.now()),
  );
}

export const listAppKeys = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, input }) {
    const { id, env, hint, createdAt, endsAt } = appKeys;
    const keys = await db
      .select({ id, env, hint, createdAt, endsAt })
      .from(appKeys)
      .where(eq(appKeys.appid, input.appid))
      .orderBy(desc(id));
    return withUsage(platform, keys);
  },
});

/** Makes an environment's first AppKey, or the successor of the one that it has. */
export const rotateAppKey = operation({
  input: z.object({
    appid: idField,
    env: z.enum(environments),
    overlapHours: overlapField.default(24),
  }),
  access: onProgram('program.keys'),
  run: ({ platform, input: { appid, env, overlapHours }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const program = await lockProgram(write, appid);

      const older = await tx
        .update(appKeys)
        .set({ endsAt: endWithin(appKeys.endsAt, now, overlapHours) })
        .where(and(eq(appKeys.appid, appid), eq(appKeys.env, env)))
        .returning();
      checkRoomForSuccessor(older, now);

      const [id, secret] = [newId('key'), randomLetters(32)];
      const sealedKey = platform.vault.seal(secret, id);
      await tx
        .insert(appKeys)
        .values({ id, appid, env, sealedKey, hint: secret.slice(-4), createdAt: now });

      await write.announce(appid);
      await write.audit({
        action: older.length > 0 ? 'app_key.rotate' : 'app_key.create',
        tenancy,
        target: programTarget(program),
        after: { env, overlapHours: older.length > 0 ? overlapHours : undefined },
      });
      return { id, secret };
    }),
});

export const revokeAppKey = operation({
  input: z.object({ appid: idField, appKeyId: idField }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, appKeyId }, program, tenancy, transact }) =>
    transact(async ({ tx, now, announce, audit }) => {
      const isThis = and(eq(appKeys.id, appKeyId), eq(appKeys.appid, appid));
      const key = found((await tx.select().from(appKeys).where(isThis).for('update'))[0]);
      if (!isActive(key, now)) throw new Refusal('conflict.key_ended');

      await tx.update(appKeys).set({ endsAt: now }).where(isThis);

      const siblings = await tx
        .select()
        .from(appKeys)
        .where(and(eq(appKeys.appid, appid), eq(appKeys.env, key.env)));
      const heir = heirOf(siblings, key.id, now);
      if (heir) await tx.update(appKeys).set({ endsAt: null }).where(eq(appKeys.id, heir.id));
      await announce(appid);

      const before = { env: key.env, endsIn: key.hint };
      await audit({ action: 'app_key.revoke', tenancy, target: programTarget(program), before });
    }),
});
