import { and, count, eq, notExists, sql } from 'drizzle-orm';
import { z } from 'zod';
import { idField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { versions } from '@/server/publishing/versions/tables';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { revisePolicy } from '@/server/tenancy/superapps/revise-policy';
import { readRestrictedApis } from './api-policy';
import { apiGrants, restrictedApis } from './tables';

const maxRestrictedApis = 500;

/** `wx.scanCode()` is understood as `scanCode`. */
export const apiNameField = pastedField
  .min(1)
  .max(80)
  .transform((text) => text.replace(/^(wx|my)\.|\(\)$/g, ''))
  .refine((name) => /^[A-Za-z_$][\w$.]*$/.test(name), because('bad_api_name'));

export const apiInput = z.object({ superappId: idField, name: apiNameField });

export const listRestrictedApis = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ db, input: { superappId } }) {
    const grants = await db
      .select({ api: apiGrants.api, programs: count() })
      .from(apiGrants)
      .innerJoin(programs, eq(programs.appid, apiGrants.appid))
      .where(and(eq(programs.superappId, superappId), eq(apiGrants.status, 'granted')))
      .groupBy(apiGrants.api);

    return (await readRestrictedApis(db, superappId)).map((api) => ({
      ...api,
      granted: grants.find((grant) => grant.api === api.name)?.programs ?? 0,
    }));
  },
});

/** How many live programs name an API in their code, and would be refused it once it is restricted. */
export const countApiUsers = operation({
  input: apiInput,
  access: inSuperapp('policy.manage'),
  async run({ db, input: { superappId, name } }) {
    // A grant outlives a lifted restriction, and counts again.
    const grant = db
      .select({ id: apiGrants.id })
      .from(apiGrants)
      .where(
        and(
          eq(apiGrants.appid, programs.appid),
          eq(apiGrants.api, name),
          eq(apiGrants.status, 'granted'),
        ),
      );

    const [row] = await db
      .select({ livePrograms: count() })
      .from(programs)
      .innerJoin(versions, eq(versions.id, programs.liveVersionId))
      .where(
        and(
          eq(programs.superappId, superappId),
          eq(programs.status, 'live'),
          sql`jsonb_exists(${versions.facts} -> 'apis', ${name})`,
          notExists(grant),
        ),
      );
    return { name, livePrograms: row?.livePrograms ?? 0 };
  },
});

export const restrictApi = operation({
  input: apiInput.extend({
    custom: z.boolean().default(false),
    description: z.string().trim().max(500).default(''),
  }),
  access: inSuperapp('policy.manage'),
  run: ({ input, tenancy, transact }) =>
    transact(async (write) => {
      const { superappId, name, ...after } = input;
      await revisePolicy(write, superappId);

      const restricted = await readRestrictedApis(write.tx, superappId);
      if (restricted.some((api) => api.name === name)) {
        throw new Refusal('conflict.already_restricted', { name }, { field: 'name' });
      }
      if (restricted.length >= maxRestrictedApis) {
        throw new Refusal('conflict.list_full', { most: maxRestrictedApis });
      }

      await write.tx.insert(restrictedApis).values({ ...input, createdAt: write.now });
      await write.audit({ action: 'api.restrict', tenancy, target: { id: name, name }, after });
      return { name };
    }),
});
