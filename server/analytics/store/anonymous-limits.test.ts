import { expect, test } from 'vitest';
import { maxCrashGroups } from '@/server/analytics/crashes/group-index';
import { listCrashes, resolveCrash } from '@/server/analytics/crashes/manage-crashes';
import { programReports } from '@/server/analytics/usage/reports';
import { crashOf, during, launch, post, report } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  maxContainerVersions,
  maxDeviceDetailsPerDay,
  maxDeviceEventsPerDay,
  maxLaunchSources,
  maxPagePaths,
} from './limits';

const { platform } = await startTestPlatform();

const times = (length, make) => Array.from({ length }, (_, n) => make(n));

async function addTarget() {
  const tenant = await addTenant(platform);
  const token = await (await addUserTokens(platform, tenant))();
  const ask = (operation, input) =>
    operation(platform, tenant.admin, { appid: tenant.appid, ...input });

  return { tenant, token, ask };
}

test('invented pages, sources and containers are bounded, and leave users their places', async () => {
  const { tenant, token, ask } = await addTarget();
  const pageOf = (path) => during(launch(), 0, { type: 'page', path });

  await post(platform, tenant, [
    ...times(maxPagePaths + 7, (n) => pageOf(`invented/${n}`)),
    ...times(maxLaunchSources + 5, (n) => launch({ source: `invented ${n}` })),
  ]);
  await Promise.all(
    times(maxContainerVersions + 2, (n) =>
      post(platform, tenant, [pageOf('invented/0')], {
        deviceId: `d${n}`,
        containerVersion: `9.0.${n}`,
      }),
    ),
  );
  await report(platform, tenant, [launch({ source: 'search' }), pageOf('pages/real')], {
    token,
    containerVersion: '3.1.0',
  });

  expect(await ask(programReports.pages)).toContainEqual(
    expect.objectContaining({ path: 'other', views: 7 }),
  );
  expect((await ask(programReports.sources)).sources[0]).toEqual({ source: 'other', launches: 5 });
  expect((await ask(programReports.spread)).containers).toContainEqual({
    name: 'other',
    devices: 3,
  });

  const users = { audience: 'signed_in' };
  expect(await ask(programReports.pages, users)).toMatchObject([{ path: 'pages/real' }]);
  expect((await ask(programReports.sources, users)).sources).toEqual([
    { source: 'search', launches: 1 },
  ]);
  expect((await ask(programReports.spread, users)).containers).toEqual([
    { name: '3.1.0', devices: 1 },
  ]);
});

test('invented crashes leave users their groups', async () => {
  const { tenant, token, ask } = await addTarget();

  for (let device = 0; device * 700 < maxCrashGroups; device++) {
    const events = times(700, (n) =>
      crashOf(launch(), { stack: `at f (file${device}_${n}.js:1:1)` }),
    );
    await post(platform, tenant, events, { deviceId: `device-${device}` });
  }
  await report(platform, tenant, [crashOf(launch(), { message: 'an anonymous fault' })]);
  await report(platform, tenant, [crashOf(launch(), { message: 'a real fault' })], { token });

  expect((await ask(listCrashes, { search: 'an anonymous fault' })).items).toEqual([]);
  expect((await ask(listCrashes, { search: 'a real fault' })).items).toMatchObject([
    { isOverflow: false, events: 1, signedInEvents: 1 },
  ]);
});

test("an invented crash neither reopens a users' group nor replaces its sample", async () => {
  const { tenant, token, ask } = await addTarget();
  const crashIn = (version, fields) =>
    report(platform, tenant, [crashOf(launch({ version }))], fields);
  const group = async () => (await ask(listCrashes)).items[0];

  for (const version of ['1.0.0', '1.1.0']) await addVersion(platform, tenant, version, 'live');
  await crashIn('1.0.0', { token });
  await resolveCrash(platform, tenant.developer, { crashId: (await group()).id });

  await crashIn('1.1.0');
  expect(await group()).toMatchObject({ status: 'resolved', lastVersion: '1.0.0', events: 2 });
  await crashIn('1.1.0', { token });
  expect(await group()).toMatchObject({ status: 'regressed', lastVersion: '1.1.0', events: 3 });
});

test("events in a device's name leave its user their quota, and logs leave room for launches", async () => {
  const { tenant, token } = await addTarget();
  const log = () => during(launch(), 0, { type: 'log', level: 'info', message: 'line' });
  const send = async (events, fields) => (await post(platform, tenant, events, fields)).json;

  for (let sent = 0; sent < maxDeviceDetailsPerDay; sent += 1000) await send(times(1000, log));
  expect(await send(times(maxDeviceEventsPerDay, () => launch()))).toMatchObject({ rejected: [] });

  expect(await send([launch(), log()])).toMatchObject({
    accepted: 0,
    rejected: [{ code: 'device_limit' }, { code: 'device_limit' }],
  });
  expect(await send([launch(), log()], { token })).toMatchObject({ accepted: 2, rejected: [] });
});
