import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { inPlace, inSuperapp } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { apiNameField } from '@/server/apis/restrict-api';
import type { Queryable } from '@/server/db/connect';
import { checkExpected, expectedField } from '@/server/refusals/expected';
import { idField } from '@/server/refusals/fields';
import { pastedListField } from '@/server/refusals/pasted-list';
import { Refusal } from '@/server/refusals/refusal';
import { revisePolicy } from '@/server/superapps/revise-policy';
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
