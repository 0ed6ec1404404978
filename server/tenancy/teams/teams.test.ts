import { expect, test } from 'vitest';
import { getTeam, listTeams } from '@/server/admin/overviews/read-teams';
import { addTenant, auditOf, uniqueEmail } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { renameTeam } from '@/server/workflow/admission/rename-team';
import { createTeam } from './create-team';

const { platform } = await startTestPlatform();
const { superappId, teamId, admin, owner, developer } = await addTenant(platform);

test("an admin's new team is admitted at once, and is theirs unless an owner is invited", async () => {
  const ownerEmail = uniqueEmail();
  const own = await createTeam(platform, admin, { superappId, name: 'New A' });
  const handed = await createTeam(platform, admin, { superappId, name: 'New B', ownerEmail });

  expect([own.invitation, handed.invitation.email]).toEqual([null, ownerEmail]);
  expect((await listTeams(platform, admin, { superappId, search: 'new' })).items).toMatchObject([
    { id: own.id, status: 'admitted', members: 1 },
    { id: handed.id, status: 'admitted', members: 0 },
  ]);
  expect((await getTeam(platform, admin, { teamId: own.id })).roles).toContain('owner');
});

test('an admin renames a team at once, and the same name again is not audited', async () => {
  const rename = (actor) => renameTeam(platform, actor, { teamId, name: 'Renamed' });
  await expect(rename(developer)).rejects.toMatchObject({ code: 'role_too_weak' });

  await rename(admin);
  await rename(admin);

  expect((await getTeam(platform, owner, { teamId })).name).toBe('Renamed');
  expect(await auditOf(platform, teamId)).toMatchObject([
    { action: 'team.update', before: { name: 'Test team' }, after: { name: 'Renamed' } },
    { action: 'team.create' },
  ]);
});
