import { z } from 'zod';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField, nameField } from '@/server/core/errors/fields';
import { inTeam } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { can } from '@/server/tenancy/access/roles';
import { lockTeam } from '@/server/tenancy/teams/team-row';
import { propose, readProposal } from '@/server/workflow/review/proposals';
import { publishTeamName } from './name-review';

/** An admin admitted the team under its name, and users read it, so a new one needs an admin too. */
export const renameTeam = operation({
  input: z.object({ teamId: idField, ...editFields({ name: nameField }) }),
  access: inTeam('settings.manage'),
  run: ({ input: { teamId, ...edit }, roles, tenancy, transact }) =>
    transact(async (write) => {
      const team = await lockTeam(write, teamId);
      const { pending } = await readProposal<{ name: string }>(write.tx, 'team_name', teamId);

      const latest = { name: (pending ?? team).name };
      const after = { ...latest, ...planEdit(latest, edit)?.after };

      const needsReview = team.status === 'admitted' && !can(roles, 'team.decide');
      if (!needsReview && edit.name) await publishTeamName(write, teamId, after.name);

      const before = !needsReview && edit.name ? after : { name: team.name };
      const pendingName = await propose(write, tenancy, {
        type: 'team_name',
        id: teamId,
        title: team.name,
        before,
        after,
      });
      return { pendingName };
    }),
});
