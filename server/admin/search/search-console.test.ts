import { expect, test } from 'vitest';
import { addTeam, addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { searchConsole } from './search-console';

const { platform } = await startTestPlatform();
const tenant = await addTenant(platform);
const neighbour = await addTeam(platform, tenant.superappId);
await addTenant(platform);

async function find(person, search) {
  const { programs, teams } = await searchConsole(platform, person, { search });
  return [...programs.map(({ appid }) => appid), ...teams.map(({ id }) => id)].sort();
}

test("a team's member finds their own team, and staff the whole of their own superapp", async () => {
  const own = [tenant.appid, tenant.teamId];

  expect(await find(tenant.analyst, 'TEST')).toEqual(own);
  expect(await find(tenant.viewer, 'TEST')).toEqual(
    [...own, neighbour.appid, neighbour.teamId].sort(),
  );
});

test('an AppID finds its program, and a wildcard stands for itself', async () => {
  expect(await find(tenant.viewer, neighbour.appid)).toEqual([neighbour.appid]);
  expect(await find(tenant.viewer, '%')).toEqual([]);
});
