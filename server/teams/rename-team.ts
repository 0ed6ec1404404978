import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { inTeam } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { difference } from '@/server/audit/record-audit';
import { idField, nameField } from '@/server/refusals/fields';
import { teams } from './tables';

export const renameTeam = operation({
  input: z.object({ teamId: idField, name: nameField }),
  access: inTeam('settings.manage'),
  run: ({ input: { name }, team, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const changed = difference(team, { name });
      if (!changed) return;

      await tx.update(teams).set({ name }).where(eq(teams.id, team.id));
      await audit({ action: 'team.update', tenancy, target: team, ...changed });
    }),
});
