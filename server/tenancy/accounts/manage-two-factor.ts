import { eq, isNull } from 'drizzle-orm';
import { Secret } from 'otpauth';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { sha256 } from '@/server/core/vault/secrets';
import { platformAdmin, signedIn } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { unknownTime } from './company-sign-in';
import { needsEmailProof } from './email-proof';
import { readPerson } from './read-person';
import { codeField, hasTwoFactor, removeTwoFactor, spendAppCode, totpOf } from './second-factor';
import { endSessions } from './sessions';
import { signInPolicyOf } from './sign-in-policy';
import { authenticators, companyIdentities, recoveryCodes } from './tables';

const recoveryCodeCount = 10;

/** Each has 80 random bits, so a fast hash will do. */
async function issueRecoveryCodes(tx: Queryable, personId: string): Promise<string[]> {
  const codes = Array.from({ length: recoveryCodeCount }, () =>
    new Secret({ size: 10 }).base32.toLowerCase(),
  );

  await tx.delete(recoveryCodes).where(eq(recoveryCodes.personId, personId));
  await tx
    .insert(recoveryCodes)
    .values(codes.map((code) => ({ personId, codeHash: sha256(code) })));

  return codes.map((code) => code.replace(/.{4}(?!$)/g, '$&-'));
}

export const getSecurity = operation({
  input: z.object({}),
  access: signedIn,
  beforeTwoFactor: true,
  async run({ platform, db, person: { personId, lacksTwoFactor = false, confirmedAt } }) {
    const { email, passwordHash, emailProvenAt } = await readPerson(db, personId);
    const { oidc } = platform.settings;
    const identities = await db
      .select()
      .from(companyIdentities)
      .where(eq(companyIdentities.personId, personId));

    return {
      email,
      needsEmailProof: needsEmailProof(platform, { emailProvenAt }),
      /** The provider did not say when it last asked, so it cannot confirm who someone is. */
      lacksSignInTime: confirmedAt?.getTime() === unknownTime.getTime(),
      hasPassword: passwordHash !== '',
      hasTwoFactor: await hasTwoFactor(db, personId),
      isTwoFactorRequired: (await signInPolicyOf(platform)).requiresTwoFactor,
      lacksTwoFactor,
      recoveryCodesLeft: await db.$count(recoveryCodes, eq(recoveryCodes.personId, personId)),
      company: oidc
        ? { name: oidc.name, isConnected: identities.some(({ issuer }) => issuer === oidc.issuer) }
        : null,
    };
  },
});

export const beginTwoFactor = operation({
  input: z.object({}),
  access: signedIn,
  asksAgain: true,
  beforeTwoFactor: true,
  run: ({ platform, person: { personId }, transact }) =>
    transact(async ({ tx }) => {
      const secret = new Secret({ size: 20 }).base32;
      const fresh = { sealedSecret: platform.vault.seal(secret, personId), lastStep: 0 };

      const begun = await tx
        .insert(authenticators)
        .values({ personId, ...fresh })
        .onConflictDoUpdate({
          target: authenticators.personId,
          set: fresh,
          setWhere: isNull(authenticators.enabledAt),
        })
        .returning();
      if (begun.length === 0) throw new Refusal('conflict.two_factor_on');

      return { secret, uri: totpOf(secret, (await readPerson(tx, personId)).email).toString() };
    }),
});

export const enableTwoFactor = operation({
  input: z.object({ code: codeField }),
  access: signedIn,
  beforeTwoFactor: true,
  async run({ platform, db, input, person: { personId, name, sessionId }, transact }) {
    if (await hasTwoFactor(db, personId)) throw new Refusal('conflict.two_factor_on');
    if (!(await spendAppCode(platform, personId, input.code))) {
      throw new Refusal('invalid.wrong_code', {}, { field: 'code' });
    }

    return transact(async (write) => {
      const { tx, now, audit } = write;
      await tx
        .update(authenticators)
        .set({ enabledAt: now })
        .where(eq(authenticators.personId, personId));

      // They were opened with the password alone.
      await endSessions(write, personId, sessionId);
      await audit({
        action: 'sign_in.enable_two_factor',
        tenancy: null,
        target: { id: personId, name },
      });

      return { recoveryCodes: await issueRecoveryCodes(tx, personId) };
    });
  },
});

export const renewRecoveryCodes = operation({
  input: z.object({}),
  access: signedIn,
  asksAgain: true,
  run: ({ person: { personId, name }, transact }) =>
    transact(async ({ tx, audit }) => {
      if (!(await hasTwoFactor(tx, personId))) throw new Refusal('conflict.two_factor_off');

      await audit({ action: 'sign_in.renew_codes', tenancy: null, target: { id: personId, name } });
      return { recoveryCodes: await issueRecoveryCodes(tx, personId) };
    }),
});

/** Where it is required, the person is then made to set it up again, as for a new phone. */
export const disableTwoFactor = operation({
  input: z.object({}),
  access: signedIn,
  asksAgain: true,
  run: ({ person: { personId, name }, transact }) =>
    transact(async ({ tx, audit }) => {
      await removeTwoFactor(tx, personId);
      await audit({
        action: 'sign_in.disable_two_factor',
        tenancy: null,
        target: { id: personId, name },
      });
    }),
});

/** For someone who has lost their phone and their recovery codes. */
export const resetTwoFactor = operation({
  input: z.object({ personId: idField }),
  access: platformAdmin,
  asksAgain: true,
  run: ({ input: { personId }, person: admin, transact }) =>
    transact(async (write) => {
      const target = await readPerson(write.tx, personId);

      await removeTwoFactor(write.tx, personId);
      await endSessions(write, personId, admin.sessionId);
      await write.audit({ action: 'sign_in.disable_two_factor', tenancy: null, target });
    }),
});
