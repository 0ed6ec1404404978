import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { signInPolicy } from './tables';

const cacheId = 'sign-in-policy';

const storedPolicy = cached(async ({ db }) => {
  const [row] = await db.select().from(signInPolicy);
  const { requiresTwoFactor = false, requiresCompanySignIn = false } = row ?? {};

  return { requiresTwoFactor, requiresCompanySignIn };
});

/** With no provider set, company sign-in is not required, or nobody could sign in. */
export async function signInPolicyOf(platform: Platform) {
  const policy = await storedPolicy(platform, cacheId);

  return {
    ...policy,
    requiresCompanySignIn: policy.requiresCompanySignIn && !!platform.settings.oidc,
  };
}

/** With null, for someone who has no account yet. Platform admins keep their passwords, for the day when the provider is down. */
export async function mustUseCompany(
  platform: Platform,
  person: { platformAdmin: boolean } | null,
) {
  return !person?.platformAdmin && (await signInPolicyOf(platform)).requiresCompanySignIn;
}

/** Refuses to set a password that could not be signed in with. */
export async function refuseUselessPassword(
  platform: Platform,
  person: { platformAdmin: boolean } | null,
) {
  if (await mustUseCompany(platform, person)) throw new Refusal('forbidden.company_required');
}

export const getSignInPolicy = operation({
  input: z.object({}),
  access: platformAdmin,
  async run({ platform }) {
    const { oidc, publicUrl } = platform.settings;

    return {
      ...(await signInPolicyOf(platform)),
      provider: oidc ? { name: oidc.name, issuer: oidc.issuer } : null,
      redirectUri: `${publicUrl}/api/auth/callback/company`,
    };
  },
});

export const updateSignInPolicy = operation({
  input: z.object({
    ...editFields({
      requiresTwoFactor: z.boolean(),
      requiresCompanySignIn: z.boolean(),
    }),
  }),
  access: platformAdmin,
  asksAgain: true,
  async run({ platform, input, transact }) {
    if (input.requiresCompanySignIn && !platform.settings.oidc)
      throw new Refusal('conflict.no_provider');

    await transact(async ({ tx, audit, announce }) => {
      const open = { id: 1, requiresTwoFactor: false, requiresCompanySignIn: false };
      await tx.insert(signInPolicy).values(open).onConflictDoNothing();

      const changed = planEdit(only(await tx.select().from(signInPolicy).for('update')), input);
      if (!changed) return;

      await tx.update(signInPolicy).set(changed.after);
      await announce(cacheId);

      const target = { id: cacheId, name: 'Atrium' };
      await audit({ action: 'sign_in.update_policy', tenancy: null, target, ...changed });
    });
  },
});
