import { expect, test } from 'vitest';
import { removeMember } from '@/server/admin/offboarding/change-membership';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { getTeam } from '@/server/admin/overviews/read-teams';
import { listMembers } from '@/server/tenancy/members/list-members';
import { serveTrpc, signInAs } from '@/server/testing/console-client';
import { addTeam, addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { guardOf } from './guards';
import { shareLookups } from './shared-lookups';

const { platform } = await startTestPlatform();
const callTrpc = await serveTrpc(platform);

function sharing(person) {
  const actor = { ...person };
  shareLookups(actor);
  return actor;
}

test('guards look a thing up once for an actor that shares, and each time for another', async () => {
  const { superappId, viewer } = await addTenant(platform);

  async function lookupsBy(actor) {
    let count = 0;
    const guard = guardOf(async () => ({ tenancy: { superappId }, count: ++count }));

    await Promise.all([1, 2, 3].map(() => guard('view').check(platform, actor, { superappId })));
    await expect(
      guard('policy.manage').check(platform, actor, { superappId }),
    ).rejects.toMatchObject({ code: 'role_too_weak' });
    return count;
  }

  expect([await lookupsBy(sharing(viewer)), await lookupsBy(viewer)]).toEqual([1, 4]);
});

test("an answer about one's own place opens no other", async () => {
  const { superappId, teamId, owner } = await addTenant(platform);
  const neighbours = await addTeam(platform, superappId);
  const actor = sharing(owner);

  expect(await getTeam(platform, actor, { teamId })).toMatchObject({ id: teamId });
  for (const call of [
    () => getTeam(platform, actor, { teamId: neighbours.teamId }),
    () => getSuperapp(platform, actor, { superappId }),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: 'not_found' });
  }
});

test('the next request of a removed member is refused', async () => {
  const { superappId, admin, viewer } = await addTenant(platform);
  const { cookie } = await signInAs(platform, viewer);
  const status = async () => (await callTrpc('superapps.get', { superappId }, { cookie })).status;
  expect(await status()).toBe(200);

  const { items } = await listMembers(platform, admin, { placeId: superappId });
  const { id } = items.find(({ role }) => role === 'viewer');
  await removeMember(platform, admin, { memberId: id });

  expect(await status()).toBe(404);
});
