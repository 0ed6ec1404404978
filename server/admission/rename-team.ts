import { z } from 'zod';
import { inTeam } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { can } from '@/server/access/roles';
import { planEdit } from '@/server/db/plan-edit';
import { editFields } from '@/server/refusals/expected';
import { idField, nameField } from '@/server/refusals/fields';
import { propose, readProposal } from '@/server/review/proposals';
import { lockTeam } from '@/server/teams/lock-team';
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
