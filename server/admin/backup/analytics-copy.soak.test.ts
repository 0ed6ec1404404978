import { afterAll, expect, test, vi } from 'vitest';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { listCustomEvents } from '@/server/analytics/explore/custom-events';
import { dataTables } from '@/server/analytics/store/schema';
import { openStore } from '@/server/analytics/usage/open-store';
import { programReports } from '@/server/analytics/usage/reports';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import { startReplica } from '@/server/entry/startup/testing/replica';
import { createClickHouseDatabase } from '@/server/testing/clickhouse';
import { crashOf, during, launch, post, report, settle } from '@/server/testing/events';
import { at, atrium, emptyInstallation, serving } from '@/server/testing/installations';
import { addUserTokens } from '@/server/testing/signed-in';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';

vi.setConfig({ testTimeout: 240_000 });

const databases = [];
afterAll(() => Promise.all(databases.map(({ drop }) => drop())));

function newClickHouse() {
  databases.push(createClickHouseDatabase());
  return { CLICKHOUSE_URL: databases.at(-1).url };
}

const key = { ATRIUM_MASTER_KEY: Buffer.alloc(32, 7).toString('base64') };
const { platform } = await startTestPlatform({ ...key, CLICKHOUSE_URL: undefined });
const source = {
  ...key,
  DATABASE_URL: platform.databaseUrl,
  ATRIUM_DATA: platform.settings.dataDir,
};

const tenant = await addTenant(platform);
const token = await (await addUserTokens(platform, tenant))();
const text = ` a\ttab, a\nline, 'quotes', \\N, $$, ; and 茶\\`;
let devices = 0;

async function postSession(copy) {
  const launched = launch({ source: text });
  const events = [
    launched,
    during(launched, 0, { type: 'custom', name: text, data: { [text]: text } }),
    during(launched, 0, { type: 'log', level: 'warn', message: text }),
    crashOf(launched, { message: text }),
  ];
  const from = { deviceId: `device-${devices++}`, token };
  return { events, from, status: (await post(copy, tenant, events, from)).status };
}

const first = await postSession(platform);
await settle(platform);

/** Each session adds one to each of these, so they are equal if both databases are of one moment. */
async function sessionsIn(copy) {
  await settle(copy);
  const ask = (operation) => operation(copy, tenant.admin, { appid: tenant.appid });
  const { launches, crashedLaunches, activeDevices } = (await ask(programReports.overview)).current
    .totals;
  const [[group], [custom]] = [(await ask(listCrashes)).items, (await ask(listCustomEvents)).items];

  expect([crashedLaunches, activeDevices, group.events, custom.count]).toEqual(
    Array(4).fill(launches),
  );
  return launches;
}

/** The rows of each table, merged, in one order. The inbox is emptied as time passes. */
async function rowsOf(copy) {
  await settle(copy);
  const store = await openStore(copy);
  const tables = {};

  for (const name of dataTables.filter((one) => one !== 'inbox')) {
    await store.run(ch`OPTIMIZE TABLE ${identifier(name)} FINAL`);
    tables[name] = await store.rows(
      ch`SELECT toString(tuple(*)) AS row FROM ${identifier(name)} ORDER BY row`,
    );
    expect(tables[name], name).not.toEqual([]);
  }
  return tables;
}

async function restored(name, backup, more = {}) {
  const env = { ...key, ...(await emptyInstallation(name)), ...more };
  expect(await atrium(env, 'restore', at(backup))).toContain('Restored');
  return env;
}

test('a backup under traffic has all that was acknowledged before it, once, in both databases', async () => {
  let [isBusy, acknowledged] = [true, 1];
  const traffic = Promise.all(
    Array.from({ length: 4 }, async () => {
      while (isBusy && devices < 20_000) {
        expect((await postSession(platform)).status).toBe(200);
        acknowledged++;
      }
    }),
  );
  await vi.waitUntil(() => acknowledged > 50, 60_000);

  const before = acknowledged;
  const printed = await atrium(source, 'backup', at('busy'));
  isBusy = false;
  await traffic;
  expect(printed).toContain('Backed up');

  await serving(await restored('busy.data', 'busy', newClickHouse()), async (copy) => {
    const sessions = await sessionsIn(copy);
    expect(sessions).toSatisfy((count) => count >= before && count <= acknowledged);

    expect((await post(copy, tenant, first.events, first.from)).json.duplicates).toBe(4);
    await postSession(copy);
    expect(await sessionsIn(copy)).toBe(sessions + 1);
  });
  expect(await sessionsIn(platform)).toBe(acknowledged);
});

test('every table goes from the embedded engine to a server and back, row for row', async () => {
  const rows = await rowsOf(platform);
  await atrium(source, 'backup', at('embedded'));

  const server = newClickHouse();
  const byUrl = await restored('by-url.data', 'embedded', server);
  expect(await serving(byUrl, rowsOf)).toEqual(rows);

  const intruder = { ...key, ...(await emptyInstallation('intruder')), ...server };
  expect(await atrium(intruder, 'restore', at('embedded'))).toMatch(/^1 .*another installation/);

  await atrium(byUrl, 'backup', at('by-url'));
  expect(await serving(await restored('back.data', 'by-url'), rowsOf)).toEqual(rows);
});

test('with ClickHouse away, a backup is made only without analytics, and its copy begins anew', async () => {
  const away = { ...source, CLICKHOUSE_URL: 'http://127.0.0.1:1/atrium' };
  expect(await atrium(away, 'backup', at('bare'))).toMatch(
    /^1 .*No backup was made.*--without-analytics/s,
  );
  expect(await atrium(away, 'backup', at('bare'), '--without-analytics')).toContain('Backed up');

  await serving(await restored('bare.data', 'bare'), async (copy) => {
    await report(copy, tenant, [launch()]);
    expect(
      (await programReports.overview(copy, tenant.admin, tenant)).current.totals.launches,
    ).toBe(1);
  });
});

test('a copy that would split the figures is refused, until they have been moved to its ClickHouse', async ({
  onTestFinished,
}) => {
  const [rows, sessions] = [await rowsOf(platform), await sessionsIn(platform)];
  const embedded = await openStore(platform);
  const { ATRIUM_DATA: _, ...second } = source;
  const server = newClickHouse();

  for (const env of [second, { ...second, ...server }]) {
    await expect(startReplica(env)).rejects.toThrow(/would split the figures.*move-analytics/s);
  }
  expect(
    await atrium({ ...source, ATRIUM_DATA: at('elsewhere'), ...server }, 'move-analytics'),
  ).toMatch(/^1 .*are not in/);
  expect(await atrium(source, 'move-analytics')).toMatch(/^1 .*already/);

  expect(await atrium({ ...source, ...server }, 'move-analytics')).toMatch(/^Moved [\d,]+ rows/);
  expect(await atrium({ ...source, ...server }, 'move-analytics')).toMatch(/^1 .*already/);
  expect(await serving({ ...source, ...server }, rowsOf)).toEqual(rows);

  expect(await embedded.rows(ch`SELECT message FROM traces`)).toEqual([]);

  // The copy that was running must not acknowledge what it could only put in the old place.
  expect((await postSession(platform)).status).toBe(503);

  const replica = await startReplica({ ...second, ...server });
  onTestFinished(() => replica.stop('SIGKILL'));
  expect((await postSession({ settings: { publicUrl: replica.url } })).status).toBe(200);
  expect(await serving({ ...source, ...server }, sessionsIn)).toBe(sessions + 1);
});

test('analytics that are lost begin anew with move-analytics --empty', async () => {
  const env = { ...source, ...newClickHouse() };
  expect(await atrium(env, 'move-analytics', '--empty')).toContain('Analytics begin anew');

  await serving(env, async (copy) => {
    await report(copy, tenant, [launch()]);
    expect(
      (await programReports.overview(copy, tenant.admin, tenant)).current.totals.launches,
    ).toBe(1);
  });
});
