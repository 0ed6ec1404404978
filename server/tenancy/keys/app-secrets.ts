import { randomBytes } from 'node:crypto';
import { and, desc, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { sha256 } from '@/server/core/vault/secrets';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programTarget } from '@/server/tenancy/programs/program-row';
import { withUsage } from './key-usage';
import {
  changeOverlap,
  type KeySeries,
  makeRoomForSuccessor,
  overlapField,
  revokeKey,
} from './rotation';
import { appSecrets } from './tables';

function secretsOf(appid: string): KeySeries {
  return { table: appSecrets, where: eq(appSecrets.appid, appid), holderId: appid };
}

export const getProgramKeys = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program }) {
    const { id, hint, createdAt, endsAt, ended, revokedAt } = appSecrets;
    const secrets = await db
      .select({ id, hint, createdAt, endsAt, ended, revokedAt })
      .from(appSecrets)
      .where(eq(appSecrets.appid, program.appid))
      .orderBy(desc(id));

    return {
      secrets: await withUsage(platform, secrets),
      frozenAt: program.secretFrozenAt,
      ipAllowlist: program.ipAllowlist,
    };
  },
});

/** Makes a program's first AppSecret, or the successor of the one that it has. */
export const rotateAppSecret = operation({
  input: z.object({ appid: idField, overlapHours: overlapField.default(24) }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, overlapHours }, program, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { isFirst } = await makeRoomForSuccessor(write, secretsOf(appid), overlapHours);

      // Thirty-two hex digits, like the secrets that partner backends already store.
      const secret = randomBytes(16).toString('hex');
      const id = newId('sec');
      await tx
        .insert(appSecrets)
        .values({ id, appid, secretHash: sha256(secret), hint: secret.slice(-4), createdAt: now });

      await write.audit({
        action: isFirst ? 'secret.create' : 'secret.rotate',
        tenancy,
        target: programTarget(program),
        after: isFirst ? undefined : { overlapHours },
      });
      return { id, secret };
    }),
});

const secretInput = z.object({ appid: idField, secretId: idField });

/**
 * Ends a secret now, and with it every access token that it obtained. If it was the successor, the
 * secret before it stays on.
 */
export const revokeAppSecret = operation({
  input: secretInput,
  access: onProgram('program.keys'),
  run: ({ input: { appid, secretId }, program, tenancy, transact }) =>
    transact(async (write) => {
      await revokeKey(write, secretsOf(appid), secretId, { evenIfEnded: true });

      const [secret] = await write.tx
        .update(appSecrets)
        .set({ revokedAt: write.now })
        .where(and(eq(appSecrets.id, secretId), isNull(appSecrets.revokedAt)))
        .returning();
      if (!secret) throw new Refusal('conflict.key_ended');

      const before = { endsIn: secret.hint };
      await write.audit({
        action: 'secret.revoke',
        tenancy,
        target: programTarget(program),
        before,
      });
    }),
});

/** Gives a rotation that is running late more time, or ends its overlap without harming any token. */
export const changeSecretOverlap = operation({
  input: secretInput.extend({ overlapHours: overlapField }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, secretId, overlapHours }, program, tenancy, transact }) =>
    transact(async (write) => {
      const changed = await changeOverlap(write, secretsOf(appid), secretId, overlapHours);
      const target = programTarget(program);
      await write.audit({ action: 'secret.change_overlap', tenancy, target, ...changed });
    }),
});
