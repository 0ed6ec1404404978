import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { listCustomEvents } from '@/server/analytics/explore/custom-events';
import { listOccurrences } from '@/server/analytics/traces/occurrences';
import { searchLogs } from '@/server/analytics/traces/search-logs';
import { programReports } from '@/server/analytics/usage/reports';
import { addStagedTenant } from '@/server/publishing/releases/testing/staged-tenant';
import { hangUp, passOn, startClickHouseProxy } from '@/server/testing/clickhouse-proxy';
import { crashOf, during, launch, post, report, settle } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';

const proxy = await startClickHouseProxy();
const { platform } = await startTestPlatform({ CLICKHOUSE_URL: proxy.url });
const { db } = platform;

const tenant = await addStagedTenant(platform);
const tokenOf = await addUserTokens(platform, tenant);
let sessions = 0;

/** A new user, on a new device, who crashes. */
async function postSession() {
  const launched = launch({ version: '1.1.0' });
  const deviceId = `device-${++sessions}`;
  const events = [
    launched,
    during(launched, 0, { type: 'custom', name: 'pay' }),
    during(launched, 0, { type: 'log', level: 'info', message: deviceId }),
    crashOf(launched),
  ];
  const reply = await post(platform, tenant, events, { deviceId, token: await tokenOf(deviceId) });
  expect(reply.json).toMatchObject({ accepted: 4, duplicates: 0 });
}

async function expectEachCountedOnce() {
  const { totals } = (await tenant.act(programReports.overview)).current;
  const [group] = (await tenant.act(listCrashes)).items;
  const [gate] = await db.execute(
    sql`select sum(count)::int as launches from rollout_tallies where measure = 'launch'`,
  );

  const counts = {
    launches: totals.launches,
    crashedLaunches: totals.crashedLaunches,
    activeDevices: totals.activeDevices,
    newDevices: totals.newDevices,
    custom: (await tenant.act(listCustomEvents)).items[0].count,
    logs: (await tenant.act(searchLogs, { limit: 200 })).items.length,
    crashes: group.events,
    occurrences: (await tenant.act(listOccurrences, { crashId: group.id, limit: 200 })).items
      .length,
    gate: gate.launches,
  };
  expect(counts).toEqual(Object.fromEntries(Object.keys(counts).map((name) => [name, sessions])));
}

const tables = [
  'counts',
  'launches',
  'device_counts',
  'visits',
  'events',
  'traces',
  'ids',
  'occurrences',
];
const insertsInto = (table, query) => new RegExp(`^INSERT INTO "?${table}\\b`).test(query);

const failures = {
  'never arrives': hangUp,
  'is not answered': async (_query, pass) => void (await pass()),
};

test.for(tables.flatMap((table) => Object.keys(failures).map((how) => [table, how])))(
  'a step whose insert into %s %s is repeated, and counts once',
  async ([table, how]) => {
    let struck = 0;
    proxy.intercept = (query, pass) =>
      insertsInto(table, query) && ++struck ? failures[how](query, pass) : pass();

    await postSession();
    await expect(settle(platform)).rejects.toThrow('cannot be reached');
    expect(struck).toBeGreaterThan(0);
    await postSession();

    proxy.intercept = passOn;
    await settle(platform);
    await expectEachCountedOnce();
  },
);

test('a step that PostgreSQL does not commit is repeated, and counts once', async () => {
  await db.execute(
    sql`alter table analytics_store add constraint stuck check (settled < settling) not valid`,
  );
  await postSession();
  await expect(settle(platform)).rejects.toThrow();

  await db.execute(sql`alter table analytics_store drop constraint stuck`);
  await settle(platform);
  await expectEachCountedOnce();
});

test("a failed step's inserts that arrive after later steps change nothing", async () => {
  const held = [];
  proxy.intercept = (query, pass) =>
    tables.some((table) => insertsInto(table, query)) ? void held.push(pass) : pass();
  await postSession();
  await expect(settle(platform)).rejects.toThrow('cannot be reached');

  proxy.intercept = passOn;
  await postSession();
  await settle(platform);
  for (const pass of held) await pass();
  await expectEachCountedOnce();
});

test.for([
  ['arrives after its resend was stored', false, 0],
  ['is stored but not answered', true, 1],
])('a commit that %s counts once', async ([, isStored, duplicates]) => {
  const own = await addTenant(platform);
  const events = [launch()];

  let passLate = null;
  proxy.intercept = async (query, pass) => {
    if (!insertsInto('inbox', query)) return pass();
    if (isStored) await pass();
    passLate = pass;
  };
  expect((await post(platform, own, events)).status).toBe(503);

  proxy.intercept = passOn;
  expect((await post(platform, own, events)).json).toMatchObject({ accepted: 1, duplicates });
  expect((await passLate()).status).toBe(500);

  await report(platform, own, [launch()]);
  expect((await programReports.overview(platform, own.admin, own)).current.totals.launches).toBe(2);
});
