import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import { newId } from '@/server/core/db/ids';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { randomLetters } from '@/server/core/vault/secrets';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { isActive } from '@/server/tenancy/keys/key-life';
import { withUsage } from '@/server/tenancy/keys/key-usage';
import {
  type KeySeries,
  makeRoomForSuccessor,
  overlapField,
  revokeKey,
} from '@/server/tenancy/keys/rotation';
import { programTarget } from '@/server/tenancy/programs/program-row';
import { appKeys } from './tables';
import { type Environment, environments } from './vocabulary';

/** All of a program's AppKeys, ended ones too, newest first. */
export const appKeysOf = cached(async ({ db, vault }, appid) => {
  const rows = await db
    .select()
    .from(appKeys)
    .where(eq(appKeys.appid, appid))
    .orderBy(desc(appKeys.id));
  return rows.map(({ id, env, endsAt, ended, sealedKey }) => ({
    id,
    env,
    endsAt,
    ended,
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
    const { id, env, hint, createdAt, endsAt, ended } = appKeys;
    const keys = await db
      .select({ id, env, hint, createdAt, endsAt, ended })
      .from(appKeys)
      .where(eq(appKeys.appid, input.appid))
      .orderBy(desc(id));
    return withUsage(platform, keys);
  },
});

function keysIn(appid: string, env: Environment): KeySeries {
  const where = and(eq(appKeys.appid, appid), eq(appKeys.env, env));
  return { table: appKeys, where, holderId: appid };
}

/** Makes an environment's first AppKey, or the successor of the one that it has. */
export const rotateAppKey = operation({
  input: z.object({
    appid: idField,
    env: z.enum(environments),
    overlapHours: overlapField.default(24),
  }),
  access: onProgram('program.keys'),
  run: ({ platform, input: { appid, env, overlapHours }, program, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { isFirst } = await makeRoomForSuccessor(write, keysIn(appid, env), overlapHours);

      const [id, secret] = [newId('key'), randomLetters(32)];
      const sealedKey = platform.vault.seal(secret, id);
      await tx
        .insert(appKeys)
        .values({ id, appid, env, sealedKey, hint: secret.slice(-4), createdAt: now });

      await write.audit({
        action: isFirst ? 'app_key.create' : 'app_key.rotate',
        tenancy,
        target: programTarget(program),
        after: { env, overlapHours: isFirst ? undefined : overlapHours },
      });
      return { id, secret };
    }),
});

export const revokeAppKey = operation({
  input: z.object({ appid: idField, appKeyId: idField }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, appKeyId }, program, tenancy, transact }) =>
    transact(async (write) => {
      const isThis = and(eq(appKeys.id, appKeyId), eq(appKeys.appid, appid));
      const key = found((await write.tx.select().from(appKeys).where(isThis))[0]);
      await revokeKey(write, keysIn(appid, key.env), key.id);

      const before = { env: key.env, endsIn: key.hint };
      await write.audit({
        action: 'app_key.revoke',
        tenancy,
        target: programTarget(program),
        before,
      });
    }),
});
