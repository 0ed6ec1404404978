import { and, eq, isNotNull, lt } from 'drizzle-orm';
import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import { authenticators, recoveryCodes } from './tables';

/** Apps show a code with a space in it, and a recovery code has hyphens. */
export const codeField = z
  .string()
  .max(100)
  .transform((text) => text.normalize('NFKC').replace(/[\s-]/g, '').toLowerCase());

export const totpOf = (base32: string, label = '') =>
  new TOTP({ issuer: 'Atrium', label, secret: Secret.fromBase32(base32) });

export async function hasTwoFactor(db: Queryable, personId: string): Promise<boolean> {
  const isOn = and(eq(authenticators.personId, personId), isNotNull(authenticators.enabledAt));

  return (await db.$count(authenticators, isOn)) > 0;
}

/** Takes the code of this half-minute or of one beside it, once. */
export async function spendAppCode({ db, vault, clock }: Platform, personId: string, code: string) {
  const isOwn = eq(authenticators.personId, personId);
  const [row] = await db.select().from(authenticators).where(isOwn);
  if (!row || !/^\d{6}$/.test(code)) return false;

  const totp = totpOf(vault.unseal(row.sealedSecret, personId));
  const timestamp = clock.now().getTime();
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  if (drift === null) return false;

  const step = totp.counter({ timestamp }) + drift;
  const taken = await db
    .update(authenticators)
    .set({ lastStep: step })
    .where(and(isOwn, lt(authenticators.lastStep, step)))
    .returning();

  return taken.length > 0;
}

export async function spendRecoveryCode(db: Queryable, personId: string, code: string) {
  const isThis = and(
    eq(recoveryCodes.personId, personId),
    eq(recoveryCodes.codeHash, sha256(code)),
  );

  return (await db.delete(recoveryCodes).where(isThis).returning()).length > 0;
}

export async function removeTwoFactor(db: Queryable, personId: string): Promise<void> {
  await db.delete(authenticators).where(eq(authenticators.personId, personId));
  await db.delete(recoveryCodes).where(eq(recoveryCodes.personId, personId));
}
