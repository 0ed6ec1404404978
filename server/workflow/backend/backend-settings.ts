import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { idField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { hasActiveKey } from '@/server/tenancy/keys/keyring';
import type { KeyPurpose } from '@/server/tenancy/keys/vocabulary';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import { backendSettings } from './tables';

export const defaultLaunchLink = 'atrium://open';

export const backendSettingsOf = cached(async ({ db }, superappId) => {
  const [row] = await db
    .select()
    .from(backendSettings)
    .where(eq(backendSettings.superappId, superappId));
  return row ?? { superappId, url: null, callingCode: null, launchLink: null, testedAt: null };
});

export const getBackend = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ platform, input: { superappId } }) {
    const has = (purpose: KeyPurpose) => hasActiveKey(platform, superappId, purpose);

    return {
      ...(await backendSettingsOf(platform, superappId)),
      defaultLaunchLink,
      hasKey: {
        backend_signing: await has('backend_signing'),
        backend_data: await has('backend_data'),
        user_token: await has('user_token'),
      },
    };
  },
});

/** An empty text clears the setting. */
function clearable<Schema extends z.ZodType>(schema: Schema) {
  return z
    .string()
    .transform((text): unknown => text.trim() || null)
    .pipe(schema.nullable());
}

export const updateBackend = operation({
  input: z.object({
    superappId: idField,
    ...editFields({
      url: clearable(
        callableUrlField
          .refine((url) => !url.includes('?'), because('url_with_query'))
          .transform((url) => url.replace(/\/+$/, '')),
      ),
      callingCode: clearable(
        pastedField
          .transform((text) => text.replace(/^(\+|00)/, ''))
          .refine((code) => /^[1-9]\d{0,2}$/.test(code), because('bad_calling_code')),
      ),
      launchLink: clearable(
        pastedField
          .max(200)
          .refine((link) => link.includes('://') && URL.canParse(link), because('bad_launch_link')),
      ),
    }),
  }),
  access: inSuperapp('superapp.keys'),
  run: ({ input: { superappId, ...changes }, superapp, tenancy, transact }) =>
    transact(async ({ tx, audit, announce }) => {
      const isThis = eq(backendSettings.superappId, superappId);
      await tx.insert(backendSettings).values({ superappId }).onConflictDoNothing();

      const changed = planEdit(
        only(await tx.select().from(backendSettings).where(isThis).for('update')),
        changes,
      );
      if (!changed) return;

      const testedAt = 'url' in changed.after ? null : undefined;
      await tx
        .update(backendSettings)
        .set({ ...changed.after, testedAt })
        .where(isThis);

      await announce(superappId);
      await audit({ action: 'backend.update', tenancy, target: superapp, ...changed });
    }),
});
