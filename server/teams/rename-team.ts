import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { inTeam } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { planEdit } from '@/server/db/plan-edit';
import { only } from '@/server/db/rows';
import { editFields } from '@/server/refusals/expected';
import { idField, nameField } from '@/server/refusals/fields';
import { teams } from './tables';

export const renameTeam = operation({
  input: z.object({ teamId: idField, ...editFields({ name: nameField }) }),
  access: inTeam('settings.manage'),
  run: ({ input: { teamId, ...changes }, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(teams.id, teamId);
      const team = only(await tx.select().from(teams).where(isThis).for('no key update'));
      const changed = planEdit(team, changes);
      if (!changed) return;

      await tx.update(teams).set(changed.after).where(isThis);
      await audit({ action: 'team.update', tenancy, target: team, ...changed });
    }),
});
