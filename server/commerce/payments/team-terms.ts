import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { inSuperapp, inTeam } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { teams } from '@/server/tenancy/teams/tables';
import { currenciesField, rateField } from './money-fields';
import { teamTerms } from './tables';

export const listTeamTerms = operation({
  input: z.object({ superappId: idField, ...listFields }),
  access: inSuperapp('orders.read'),
  async run({ db, input }) {
    const { currencies, virtualRate, standardRate, itemsExempt } = teamTerms;
    const paging = keyset(byName(teams.name, teams.id), input);

    const rows = await db
      .select({
        id: teams.id,
        name: teams.name,
        currencies,
        virtualRate,
        standardRate,
        itemsExempt,
        pageKey: paging.key,
      })
      .from(teams)
      .leftJoin(teamTerms, eq(teamTerms.teamId, teams.id))
      .where(
        and(
          eq(teams.superappId, input.superappId),
          eq(teams.status, 'admitted'),
          matches(input.search, teams.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

export const updateTeamTerms = operation({
  input: z.object({
    teamId: idField,
    ...editFields({
      currencies: currenciesField
        .transform((codes) => (codes.length > 0 ? codes : null))
        .nullable(),
      virtualRate: rateField.nullable(),
      standardRate: rateField.nullable(),
      itemsExempt: z.boolean(),
    }),
  }),
  access: inTeam('payment.manage'),
  run: ({ input: { teamId, ...changes }, team, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(teamTerms.teamId, teamId);
      await tx.insert(teamTerms).values({ teamId }).onConflictDoNothing();

      const changed = planEdit(
        only(await tx.select().from(teamTerms).where(isThis).for('update')),
        changes,
      );
      if (!changed) return;

      await tx.update(teamTerms).set(changed.after).where(isThis);
      await audit({ action: 'payment.update_terms', tenancy, target: team, ...changed });
    }),
});
