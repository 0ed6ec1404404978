import { randomBytes } from 'node:crypto';
import { and, desc, eq, gt, isNull, or } from 'drizzle-orm';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { newId } from '@/server/db/ids';
import type { Write } from '@/server/db/transact';
import { lockProgram, programTarget } from '@/server/programs/revise-program';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { sha256 } from '@/server/vault/secrets';
import { withUsage } from './key-usage';
import { checkRoomForSuccessor, endWithin, isActive, overlapEnd, overlapField } from './overlap';
import { appSecrets } from './tables';

export const getProgramKeys = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program }) {
    const { id, hint, createdAt, endsAt, revokedAt } = appSecrets;
    const secrets = await db
      .select({ id, hint, createdAt, endsAt, revokedAt })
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
  run: ({ input: { appid, overlapHours }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const program = await lockProgram(write, appid);

      const older = await tx
        .update(appSecrets)
        .set({ endsAt: endWithin(appSecrets.endsAt, now, overlapHours) })
        .where(eq(appSecrets.appid, appid))
        .returning();
      checkRoomForSuccessor(older, now);

      // Thirty-two hex digits, like the secrets that partner backends already store.
      const secret = randomBytes(16).toString('hex');
      const id = newId('sec');
      await tx
        .insert(appSecrets)
        .values({ id, appid, secretHash: sha256(secret), hint: secret.slice(-4), createdAt: now });

      await write.announce(appid);
      await write.audit({
        action: older.length > 0 ? 'secret.rotate' : 'secret.create',
        tenancy,
        target: programTarget(program),
        after: older.length > 0 ? { overlapHours } : undefined,
      });
      return { id, secret };
    }),
});

const secretInput = z.object({ appid: idField, secretId: idField });

const isSecret = ({ appid, secretId }: z.output<typeof secretInput>) =>
  and(eq(appSecrets.id, secretId), eq(appSecrets.appid, appid));

/** The newest secret that works. It has no successor, so no overlap may end it. */
async function findCurrent({ tx, now }: Write, appid: string) {
  const works = or(isNull(appSecrets.endsAt), gt(appSecrets.endsAt, now));
  const [current] = await tx
    .select({ id: appSecrets.id })
    .from(appSecrets)
    .where(and(eq(appSecrets.appid, appid), works))
    .orderBy(desc(appSecrets.id))
    .limit(1);

  return current;
}

/**
 * Ends a secret now, and with it every access token that it obtained. If it was the successor, the
 * secret before it stays on.
 */
export const revokeAppSecret = operation({
  input: secretInput,
  access: onProgram('program.keys'),
  run: ({ input, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const program = await lockProgram(write, input.appid);

      const secret = found((await tx.select().from(appSecrets).where(isSecret(input)))[0]);
      if (secret.revokedAt) throw new Refusal('conflict.key_ended');

      await tx
        .update(appSecrets)
        .set({ revokedAt: now, endsAt: endWithin(appSecrets.endsAt, now, 0) })
        .where(isSecret(input));

      const current = await findCurrent(write, program.appid);
      if (current)
        await tx.update(appSecrets).set({ endsAt: null }).where(eq(appSecrets.id, current.id));

      await write.announce(program.appid);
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
  run: ({ input, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const program = await lockProgram(write, input.appid);

      const secret = found((await tx.select().from(appSecrets).where(isSecret(input)))[0]);
      if (!isActive(secret, now)) throw new Refusal('conflict.key_ended');
      if ((await findCurrent(write, program.appid))?.id === secret.id) {
        throw new Refusal('conflict.no_successor');
      }

      const endsAt = overlapEnd(now, input.overlapHours);
      await tx.update(appSecrets).set({ endsAt }).where(isSecret(input));

      await write.announce(program.appid);
      await write.audit({
        action: 'secret.change_overlap',
        tenancy,
        target: programTarget(program),
        before: { endsAt: secret.endsAt },
        after: { endsAt },
      });
    }),
});
