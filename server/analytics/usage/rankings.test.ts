import { expect, test } from 'vitest';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { addConnectedTenant, userTokenFor } from '@/server/testing/connected-tenant';
import { crashOf, launch, report } from '@/server/testing/events';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { readRankings } from './program-health';
import { superappReport } from './report-scope';

const { platform } = await startTestPlatform();

test('a program with a handful of launches ranks below real trouble', async () => {
  const tenant = await addConnectedTenant(platform);
  const token = await userTokenFor(tenant.config);
  const { teamId, superappId, developer, admin } = tenant;

  for (const [bad, all] of [
    [1, 2],
    [3, 3],
    [31, 517],
    [3, 120],
    [40, 40],
    [1, 400],
  ]) {
    const { appid } = await createProgram(platform, developer, {
      teamId,
      name: `${bad} of ${all}`,
    });
    await addVersion(platform, { ...tenant, appid }, '1.0.0', 'live');

    const launches = Array.from({ length: all }, (_, n) =>
      launch({ durationMs: n < bad ? 9000 : 100 }),
    );
    const crashes = launches.slice(0, bad).map((one) => crashOf(one));
    await report(platform, { appid }, [...launches, ...crashes], { deviceId: appid, token });
  }

  // Anonymous events rank nothing.
  const invented = Array.from({ length: 200 }, () => launch({ durationMs: 9000 }));
  await report(platform, tenant, [...invented, ...invented.map((one) => crashOf(one))]);

  const { crashes, slowness } = await superappReport(readRankings)(platform, admin, { superappId });
  const namesOf = (ranked) => ranked.map(({ name }) => name);

  expect(namesOf(crashes)).toEqual([
    '40 of 40',
    '31 of 517',
    '3 of 120',
    '3 of 3',
    '1 of 2',
    '1 of 400',
  ]);
  expect(namesOf(slowness).slice(0, 2)).toEqual(['40 of 40', '31 of 517']);
});
