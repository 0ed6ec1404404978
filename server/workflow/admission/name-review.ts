import { paths } from '@/server/core/console-paths';
import { planEdit } from '@/server/core/db/plan-edit';
import type { Write } from '@/server/tenancy/access/transact';
import { lockTeam, updateTeam } from '@/server/tenancy/teams/team-row';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { proposalIn } from '@/server/workflow/review/vocabulary';

/** The catalog shows this name as the developer of the team's programs. */
export async function publishTeamName(write: Write, teamId: string, name: string): Promise<void> {
  const team = await lockTeam(write, teamId);
  const changed = planEdit(team, { name });
  if (!changed) return;

  await updateTeam(write, teamId, { name });
  const tenancy = { superappId: team.superappId, teamId };
  await write.audit({ action: 'team.update', tenancy, target: team, ...changed });
}

export const teamNameReview: RequestKind = {
  subjectPath: ({ teamId }) => `${paths.team(teamId)}/settings`,
  lock: (write, { teamId }) => lockTeam(write, teamId),

  async settle(write, request, outcome) {
    if (outcome !== 'approved') return;
    await publishTeamName(write, request.teamId, proposalIn<{ name: string }>(request).after.name);
  },
};
