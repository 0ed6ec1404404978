import { describe, expect, test } from 'vitest';
import { listPrograms } from '@/server/admin/overviews/read-programs';
import { maxPagePaths } from '@/server/analytics/store/limits';
import { lockStore } from '@/server/analytics/store/store-row';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import { DAY, HOUR } from '@/server/core/clock';
import { addConnectedTenant, userTokenFor } from '@/server/testing/connected-tenant';
import { crashOf, launch, post, report, settle } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { expireAnalytics } from './expire-analytics';
import { maxWaitingEvents } from './limits';
import { openStore } from './open-store';
import { readTopPages } from './read-audience';
import { readLastHour } from './read-last-hour';
import { getSummary } from './read-summary';
import { readVersions } from './read-versions';
import { programReport } from './report-scope';

const { platform, url, clock } = await startTestPlatform();

// Half past noon, so that no test crosses an hour or a day.
const noon = Date.parse('2026-06-10T12:00:00Z');
clock.advance(noon + HOUR / 2 - Date.now());

const iso = (time) => new Date(time).toISOString();
const launchAt = (time = noon, fields = {}) => launch({ at: iso(time), ...fields });
const launches = (count) => Array.from({ length: count }, () => launchAt());
const ask = (read, { appid, admin }) => programReport(read)(platform, admin, { appid });

function summaryOf({ appid, admin }, from = noon, to = from + HOUR) {
  return getSummary(platform, admin, { appid, from: iso(from), to: iso(to) });
}

describe('a batch', () => {
  test('is in the summary, and a resend changes nothing', async () => {
    const tenant = await addTenant(platform);
    const events = [...launches(3), launchAt(noon, { durationMs: 1200 })];
    events.push(crashOf(events[0]), crashOf(events[0]));

    expect((await report(platform, tenant, events)).json).toEqual({
      accepted: 6,
      duplicates: 0,
      rejected: [],
    });
    expect((await report(platform, tenant, events)).json).toMatchObject({
      accepted: 6,
      duplicates: 6,
    });

    const token = await tokenFor(platform, tenant.analyst);
    const get = (path) =>
      send(`${url}/api/v1/programs/${tenant.appid}/analytics${path}`, { token });
    expect((await get(`/summary?from=${iso(noon)}&to=${iso(noon + HOUR)}`)).json).toMatchObject({
      launches: 4,
      crashes: 2,
      crashRate: 0.25,
      coldStartMs: { mean: 600 },
    });
    expect((await get(`/summary?from=${iso(noon + 1000)}`)).json.error.message).toContain(
      'whole hour',
    );
    expect((await get('.csv?range=7d')).bytes.toString()).toContain(
      '\r\n2026-06-10,4,1,1,2,1,1,0.25,',
    );
    expect((await ask(readLastHour, tenant)).points.filter(Boolean)).toMatchObject([
      { launches: 4 },
    ]);
  });

  test('that is resent in another order while it is being written counts once', async () => {
    const tenant = await addTenant(platform);
    const events = launches(1000);
    const orders = [events, events.toReversed(), events, events.toReversed(), events];

    const replies = await Promise.all(orders.map((order) => report(platform, tenant, order)));

    expect(replies.map(({ json }) => json.duplicates).sort()).toEqual([0, 1000, 1000, 1000, 1000]);
    expect((await summaryOf(tenant)).launches).toBe(1000);
  });

  test('is not spoiled by bad events, and says what is wrong with each', async () => {
    const tenant = await addTenant(platform);
    const good = launchAt();
    const odd = crashOf(good, { message: 'a\0b \ud800 "\\{,}\t\r\n\\.\n', stack: null });
    const bad = [
      null,
      launchAt(noon, { id: 'seven' }),
      launchAt(noon, { type: 'tap' }),
      launchAt(noon, { durationMs: -1 }),
      launchAt(noon, { at: 'yesterday' }),
    ];

    const { json } = await report(platform, tenant, [...bad, null, good, odd]);
    expect(json.accepted).toBe(2);
    expect(json.rejected.map(({ id, reason }) => [id, reason])).toEqual([
      [null, expect.stringContaining('type:')],
      ['seven', expect.stringContaining('id:')],
      [
        bad[2].id,
        'type: Choose one of: launch, crash, error, page, session, custom, log, request.',
      ],
      [bad[3].id, 'durationMs: Use 0 or more.'],
      [bad[4].id, expect.stringContaining('at: Use an ISO time')],
      [null, expect.stringContaining('type:')],
    ]);
    expect((await report(platform, tenant, launches(1001))).status).toBe(400);
    expect((await report(platform, { appid: 'mp0' }, [good])).status).toBe(404);
  });

  test('from a wrong clock is corrected by sentAt, and never counts in the future', async () => {
    const tenant = await addTenant(platform);
    const slow = 400 * DAY;
    const old = [launchAt(noon - 3 * HOUR + 60_000 - slow)];
    const future = [launchAt(noon + 2 * DAY)];

    expect((await report(platform, tenant, old)).json.rejected).toMatchObject([
      { code: 'event_too_old' },
    ]);
    await report(platform, tenant, old, { sentAt: iso(clock.now() - slow) });
    await report(platform, tenant, future);
    await report(platform, tenant, future, { sentAt: iso(noon + 3 * DAY) });

    expect((await summaryOf(tenant, noon - 3 * HOUR)).launches).toBe(1);
    expect((await summaryOf(tenant)).launches).toBe(1);
    expect((await summaryOf(tenant, noon - 9 * DAY, noon + 9 * DAY)).launches).toBe(2);
  });

  test('cannot multiply rows with invented versions or paths', async () => {
    const tenant = await addTenant(platform);
    const pages = Array.from({ length: maxPagePaths + 20 }, (_, n) =>
      launchAt(noon, { type: 'page', version: `9.9.${n}`, path: `/pages/${n}?user=${n}` }),
    );
    await report(platform, tenant, pages);

    expect((await ask(readTopPages, tenant)).slice(0, 2)).toMatchObject([
      { path: 'other', views: 20 },
      { path: 'pages/0', views: 1 },
    ]);
    expect((await ask(readVersions, tenant)).versions).toMatchObject([{ version: 'other' }]);
  });
});

test("a program's list entry shows its health, which anonymous events do not move", async () => {
  const tenant = await addConnectedTenant(platform);
  const token = await userTokenFor(tenant.config);
  const health = async () =>
    (await listPrograms(platform, tenant.owner, { placeId: tenant.teamId })).items[0].health
      ?.health;
  const events = launches(100);

  expect(await health()).toBeUndefined();
  await report(platform, tenant, launches(100));
  expect(await health()).toBeUndefined();

  const crashes = () => events.slice(0, 3).map((event) => crashOf(event));
  await report(platform, tenant, events, { token });
  await report(platform, tenant, crashes());
  expect(await health()).toBe('healthy');

  await report(platform, tenant, crashes(), { token });
  expect(await health()).toBe('crashing');
});

test('under overload batches get 429, manifests are served, and nothing acknowledged is lost', async () => {
  const tenant = await addTenant(platform);
  await addVersion(platform, tenant, '1.0.0', 'live');

  // While the store is locked, nothing can commit.
  const sending = await platform.db.transaction(async (tx) => {
    await lockStore(tx, 'commit');
    const replies = Array.from({ length: maxWaitingEvents / 1000 + 8 }, (_, n) =>
      post(platform, tenant, launches(1000), { deviceId: `device-${n}` }),
    );

    const first = await Promise.race(replies);
    expect([first.status, first.json.error.code]).toEqual([429, 'ingest_busy']);
    expect(Number(first.headers.get('retry-after'))).toBeGreaterThanOrEqual(5);
    expect((await send(`${url}/device/v1/programs/${tenant.appid}/manifest`)).status).toBe(200);
    return replies;
  });

  const accepted = (await Promise.all(sending)).filter(({ status }) => status === 200);
  await settle(platform);
  expect((await summaryOf(tenant)).launches).toBe(accepted.length * 1000);
  expect((await report(platform, tenant, launches(1))).status).toBe(200);
});

test('a device adds 1,000 events a day, and may send the rest the next day', async () => {
  const tenant = await addTenant(platform);
  const [first, second] = [launches(990), launches(20)];

  await report(platform, tenant, first);
  const { json } = await report(platform, tenant, [...first.slice(0, 5), ...second]);
  expect(json).toMatchObject({ accepted: 15, rejected: Array(10).fill({ code: 'device_limit' }) });
  expect(
    (await report(platform, tenant, launches(1), { deviceId: 'neighbour' })).json.accepted,
  ).toBe(1);

  clock.advance(DAY);
  await report(platform, tenant, second);
  expect((await summaryOf(tenant)).launches).toBe(1011);
});

test('ids and traces expire by the partition, and their figures stay', async () => {
  const tenant = await addTenant(platform);
  const store = await openStore(platform);
  const rowsIn = async (table) => (await store.rows(ch`SELECT 1 FROM ${identifier(table)}`)).length;
  const kept = () => Promise.all(['traces', 'ids', 'launches'].map(rowsIn));

  clock.advance(40 * DAY);
  const sentAt = clock.now().getTime();
  const hour = sentAt - (sentAt % HOUR);
  const events = [launchAt(sentAt), launchAt(sentAt - 20 * DAY)];

  await report(platform, tenant, events);
  await expireAnalytics(platform);
  expect(await kept()).toEqual([1, 2, 2]);

  clock.advance(29 * DAY);
  await expireAnalytics(platform);
  expect(await kept()).toEqual([0, 2, 2]);

  clock.advance(11 * DAY);
  await expireAnalytics(platform);
  expect(await kept()).toEqual([0, 0, 0]);
  expect((await summaryOf(tenant, hour - 30 * DAY, hour + DAY)).launches).toBe(2);

  clock.advance(350 * DAY);
  await expireAnalytics(platform);
  expect((await summaryOf(tenant, hour - 30 * DAY, hour + DAY)).launches).toBe(1);

  clock.advance(50 * DAY);
  await expireAnalytics(platform);
  expect(await Promise.all(['counts', 'device_counts', 'visits', 'events'].map(rowsIn))).toEqual([
    0, 0, 0, 0,
  ]);
});
