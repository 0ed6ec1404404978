import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { pastedListField } from '@/server/core/errors/pasted-list';
import { Refusal } from '@/server/core/errors/refusal';
import { apiNameField } from '@/server/publishing/apis/restrict-api';
import { inPlace, inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { revisePolicy } from '@/server/tenancy/superapps/revise-policy';
import { defaultPluginApis, isReservedApi } from '@/toolchain/plugins/apis';
import { pluginPolicies } from './tables';

export async function readPluginApis(db: Queryable, superappId: string): Promise<string[]> {
  const [policy] = await db
    .select()
    .from(pluginPolicies)
    .where(eq(pluginPolicies.superappId, superappId));
  return policy?.apis ?? defaultPluginApis;
}

export const getPluginApis = operation({
  input: z.object({ placeId: idField }),
  access: inPlace('view'),
  run: ({ db, place }) => readPluginApis(db, place.superappId),
});

const apiNames = z.array(apiNameField).max(500);

export const savePluginApis = operation({
  input: z.object({
    superappId: idField,
    apis: apiNames,
    /** More names, as they were typed. */
    others: pastedListField.pipe(apiNames).optional(),
    expected: expectedField('apis'),
  }),
  access: inSuperapp('policy.manage'),
  run: ({ input, superapp, tenancy, transact }) =>
    transact(async (write) => {
      const apis = [...new Set([...input.apis, ...(input.others ?? [])])].sort();
      const name = apis.find(isReservedApi);
      if (name) throw new Refusal('invalid.reserved_for_programs', { name });

      await revisePolicy(write, superapp.id);
      const before = await readPluginApis(write.tx, superapp.id);
      checkExpected({ apis: before }, input.expected, { apis });

      await write.tx
        .insert(pluginPolicies)
        .values({ superappId: superapp.id, apis })
        .onConflictDoUpdate({ target: pluginPolicies.superappId, set: { apis } });

      await write.audit({
        action: 'plugin.edit_apis',
        tenancy,
        target: { id: superapp.id, name: superapp.name },
        before: { apis: before.filter((api) => !apis.includes(api)) },
        after: { apis: apis.filter((api) => !before.includes(api)) },
      });
      return apis;
    }),
});
