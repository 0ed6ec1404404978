import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { queueWithdrawal } from '@/server/devices/push/privacy-push';
import { operation } from '@/server/tenancy/access/operation';
import { asUserOfAny, rememberUser } from './as-user';
import { consents } from './tables';
import { type ConsentScope, consentScopes } from './vocabulary';

const inForce = (openid: string) => and(eq(consents.openid, openid), isNull(consents.withdrawnAt));

async function readConsents(db: Queryable, openid: string) {
  const rows = await db.select().from(consents).where(inForce(openid));
  const has = (scope: ConsentScope) => rows.some((row) => row.scope === scope);
  return { phone: has('phone'), email: has('email'), profile: has('profile') };
}

export async function hasConsent(
  db: Queryable,
  openid: string,
  scope: ConsentScope,
): Promise<boolean> {
  return (await readConsents(db, openid))[scope];
}

export const getConsents = operation({
  input: z.object({ appid: idField }),
  access: asUserOfAny,
  run: ({ db, user }) => readConsents(db, user.openid),
});

/** Records what the user answered on the container's consent sheet or in its settings. */
export const recordConsent = operation({
  input: z.object({ appid: idField, scope: z.enum(consentScopes), granted: z.boolean() }),
  access: asUserOfAny,
  run: ({ input: { scope, granted }, program, user, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { openid } = user;

      if (granted) {
        await rememberUser(tx, user, now);
        const given = { givenAt: now, withdrawnAt: null };
        await tx
          .insert(consents)
          .values({ openid, scope, ...given })
          .onConflictDoUpdate({ target: [consents.openid, consents.scope], set: given });
        return readConsents(tx, openid);
      }

      const withdrawn = await tx
        .update(consents)
        .set({ withdrawnAt: now })
        .where(and(inForce(openid), eq(consents.scope, scope)))
        .returning();

      // The partner may hold what it was given, and must learn that it should delete it.
      if (withdrawn.length > 0) await queueWithdrawal(write, program, openid, scope);
      return readConsents(tx, openid);
    }),
});
