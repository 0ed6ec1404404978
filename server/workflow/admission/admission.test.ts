import { describe, expect, test } from 'vitest';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { getTeam } from '@/server/admin/overviews/read-teams';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { addPerson, addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { approveRequest, rejectRequest } from '@/server/workflow/review/settle-request';
import { applyAsTeam, reapplyAsTeam } from './admission';

const { platform } = await startTestPlatform();

describe('a team', () => {
  async function apply({ admin, superappId }, owner) {
    await updateSuperapp(platform, admin, { superappId, acceptsApplications: true });
    const code = (await getSuperapp(platform, admin, { superappId })).applicationLink
      .split('/')
      .at(-1);
    return { code, ...(await applyAsTeam(platform, owner, { code, teamName: 'Applicants' })) };
  }

  test('creates programs only after an admin has admitted it', async () => {
    const tenant = await addTenant(platform);
    const owner = await addPerson(platform, 'Applicant');
    const { teamId } = await apply(tenant, owner);
    const create = () => createProgram(platform, owner, { teamId, name: 'Early' });
    const first = { requestId: (await getTeam(platform, owner, { teamId })).application.id };

    await expect(create()).rejects.toMatchObject({ code: 'team_not_admitted' });
    await expect(approveRequest(platform, tenant.reviewer, first)).rejects.toMatchObject({
      code: 'role_too_weak',
    });

    await rejectRequest(platform, tenant.admin, { ...first, reason: 'Who are you?' });
    expect(await getTeam(platform, owner, { teamId })).toMatchObject({
      status: 'rejected',
      application: { answer: 'Who are you?' },
    });

    await approveRequest(platform, tenant.admin, await reapplyAsTeam(platform, owner, { teamId }));
    await expect(create()).resolves.toHaveProperty('appid');
    expect((await auditOf(platform, teamId))[0].action).toBe('team.approve');
  });

  test('cannot apply through a link that was closed and opened again', async () => {
    const tenant = await addTenant(platform);
    const owner = await addPerson(platform, 'Applicant');
    const { code } = await apply(tenant, owner);

    for (const acceptsApplications of [false, true]) {
      await updateSuperapp(platform, tenant.admin, { ...tenant, acceptsApplications });
    }

    await expect(applyAsTeam(platform, owner, { code, teamName: 'Late' })).rejects.toMatchObject({
      code: 'applications_closed',
    });
  });
});
