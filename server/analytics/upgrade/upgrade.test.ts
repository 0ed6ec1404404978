import { expect, test, vi } from 'vitest';
import { getCrash, listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { analyticsStatus } from '@/server/analytics/usage/analytics-status';
import { expireAnalytics } from '@/server/analytics/usage/expire-analytics';
import { openStore } from '@/server/analytics/usage/open-store';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { programReports } from '@/server/analytics/usage/reports';
import { DAY, HOUR } from '@/server/core/clock';
import { hangUp, passOn, startClickHouseProxy } from '@/server/testing/clickhouse-proxy';
import { crashOf, launch, post, report, settle } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import {
  expectOldAnswers,
  hasOldTables,
  old,
  restoreOldInstallation,
} from './testing/old-installation';

vi.setConfig({ testTimeout: 120_000 });

const proxy = await startClickHouseProxy();
const { platform, clock } = await restoreOldInstallation({ CLICKHOUSE_URL: proxy.url });
const { appid, admin } = old;

const ask = (operation, input = {}) => operation(platform, admin, { appid, ...input });
const iso = (time) => new Date(time).toISOString();
const dates = new Intl.DateTimeFormat('en-CA', { timeZone: old.timeZone });
const dateAfter = (date, days) => iso(Date.parse(date) + days * DAY).slice(0, 10);
const today = () => dates.format(clock.now());

const own = old.batches.filter(({ sender }) => sender.appid === appid);
const recent = own.filter(({ events }) => events.every(({ at }) => at > iso(old.now - 25 * DAY)));

/** Every event of the program, before the upgrade and after it. */
const seen = [];

function note(sender, events) {
  for (const { at, type } of events) {
    const date = dates.format(Math.min(Date.parse(at), clock.now()));
    seen.push({ device: sender.deviceId, type, date });
  }
}
for (const { sender, events } of own) note(sender, events);

function send(sender, events) {
  note(sender, events);
  return post(platform, sender, events, sender);
}

test.for(['counts', 'device_counts', 'visits', 'launches', 'ids'])(
  'the old tables stay while the new %s disagree with them',
  async (table) => {
    proxy.intercept = (query, pass) =>
      query.startsWith(`INSERT INTO "${table}"`) ? { status: 200, bytes: '' } : pass();

    await expect(openStore(platform)).rejects.toThrow(`The carried table ${table} sums to 0`);
    expect(await hasOldTables(platform)).toBe(true);
    expect(await analyticsStatus(platform)).toMatchObject({ state: 'upgrading' });

    const { status, json } = await post(platform, old, [launch({ at: iso(old.now) })]);
    expect([status, json.error.code]).toEqual([503, 'analytics_upgrading']);
  },
);

test('an upgrade keeps writers out of the old tables, and stops if it loses its lock', async () => {
  const sql = platform.db.$client;
  const writes = [];

  proxy.intercept = async (query, pass) => {
    if (query.startsWith('INSERT')) {
      const writing = sql.begin(
        (tx) => tx`lock table analytics_event_ids in row exclusive mode nowait`,
      );
      writes.push(await writing.catch(({ code }) => code));

      await sql`select pg_terminate_backend(pid, 5000) from pg_locks
        where relation = 'analytics_event_ids'::regclass and mode = 'ShareLock'
          and database = (select oid from pg_database where datname = current_database())`;
    }
    return pass();
  };
  await expect(openStore(platform)).rejects.toThrow();

  await expect.poll(() => writes).toContain('55P03');
  expect(await hasOldTables(platform)).toBe(true);
});

test('after an attempt that was cut short, every report answers as it did before', async () => {
  proxy.intercept = async (query, pass) => {
    const answer = await pass();
    return query.startsWith('INSERT') ? hangUp() : answer;
  };
  await expect(openStore(platform)).rejects.toThrow();

  proxy.intercept = passOn;
  await expect.poll(() => openStore(platform), { timeout: 60_000 }).toBeDefined();
  await expireAnalytics(platform);

  await expectOldAnswers(platform);
  expect(await hasOldTables(platform)).toBe(false);
  expect((await ask(listCrashes)).items.map(({ status }) => status)).toEqual(
    expect.arrayContaining(['open', 'resolved', 'regressed']),
  );

  const signedIn = await ask(programReports.overview, { range: '90d', audience: 'signed_in' });
  expect(signedIn).toEqual(await ask(programReports.overview, { range: '90d' }));
  expect(await ask(programReports.filters)).toMatchObject({ upgradedOn: today() });
});

test('an old event that is sent again is a duplicate, whatever the clock of its device says', async () => {
  const totals = async () =>
    (await ask(programReports.overview, { range: '90d', to: '2026-11-30' })).current.totals;
  const before = await totals();

  // By now, the event that came from a clock two days fast lies in the past.
  clock.advance(3 * DAY);
  const fast = old.batches.at(-1);
  expect((await post(platform, old, fast.events, fast.sender)).json.duplicates).toBe(1);

  for (const errorMs of [0, -2 * DAY, HOUR]) {
    const sentAt = iso(clock.now().getTime() + errorMs);
    const replies = await Promise.all(
      recent.map(({ sender, events }) => post(platform, sender, events, { ...sender, sentAt })),
    );
    expect(replies.map(({ json }) => json.duplicates)).toEqual(
      recent.map(({ events }) => events.length),
    );
  }
  await settle(platform);
  expect(await totals()).toEqual(before);
});

test('a launch from before crashes once, in its own hour, and so does a crash that waited for its launch', async () => {
  const token = await (await addUserTokens(platform, old))();
  const hourOf = ({ at }) => {
    const from = Date.parse(at) - (Date.parse(at) % HOUR);
    return ask(getSummary, { from: iso(from), to: iso(from + HOUR) });
  };
  const crashedInAll = async () =>
    (await ask(programReports.overview, { range: '90d' })).current.totals.crashedLaunches;

  const crashedIds = own.flatMap(({ events }) =>
    events.filter(({ type }) => type === 'crash').map(({ launchId }) => launchId),
  );
  const launchThat = (hasCrashed) =>
    recent.find(
      ({ events: [{ type, id }] }) => type === 'launch' && crashedIds.includes(id) === hasCrashed,
    );
  const waiting = recent.find(({ withheld, events }) => withheld && events[0].type === 'crash');

  for (const [{ sender, events }, added] of [
    [launchThat(false), 1],
    [launchThat(true), 0],
  ]) {
    const [before, inAll] = [await hourOf(events[0]), await crashedInAll()];

    for (let time = 0; time < 2; time++) {
      await send({ ...sender, token }, [crashOf(events[0], { at: iso(clock.now()) })]);
      await settle(platform);
    }
    expect((await hourOf(events[0])).signedIn.crashedLaunches).toBe(before.crashedLaunches + added);
    expect(await crashedInAll()).toBe(inAll + added);
  }

  const inAll = await crashedInAll();
  await send({ ...waiting.sender, token }, [waiting.withheld]);
  await settle(platform);
  expect(await crashedInAll()).toBe(inAll);
  expect((await hourOf(waiting.withheld)).crashedLaunches).toBeGreaterThan(0);
});

test('an old crash group goes on counting, and knows its devices', async () => {
  const { sender, events } = recent.find(({ events }) => events[0].type === 'crash');
  const { id: crashId, ...before } = (await ask(listCrashes, { search: events[0].message }))
    .items[0];
  const { message, stack, version } = events[0];
  const crash = crashOf(launch({ at: iso(clock.now()), version }), { message, stack });

  note(sender, [crash]);
  await report(platform, sender, [crash], sender);
  expect(await ask(getCrash, { crashId })).toMatchObject({
    events: before.events + 1,
    devices: before.devices,
  });
});

test('devices, newcomers and retention across the upgrade equal a naive count', async () => {
  const known = [...new Map(own.map(({ sender }) => [sender.deviceId, sender])).values()];
  const senders = [
    ...known,
    ...known.slice(0, 5).map((one, n) => ({ ...one, deviceId: `new-${n}` })),
  ];

  // Some come back at once, some with an event from before the upgrade, and some after weeks.
  for (const [turn, days] of [0, 1, 6, 20].entries()) {
    clock.advance(days * DAY);
    await Promise.all(
      senders
        .filter((_, index) => (index + turn) % 3 > 0)
        .map((sender, index) => {
          const at = iso(clock.now() - (index % 4 === 0 ? (index % 29) * DAY : 0));
          const launched = launch({ at, version: '1.2.0' });
          return send(sender, index % 5 ? [launched] : [launched, crashOf(launched)]);
        }),
    );
    await settle(platform);
  }

  const devicesIn = (events) => new Set(events.map(({ device }) => device)).size;
  const firsts = senders
    .map(({ deviceId }) => seen.filter(({ device }) => device === deviceId))
    .map((events) => events.toSorted((a, b) => a.date.localeCompare(b.date))[0]);

  for (const length of [7, 31, 45, 92]) {
    const range = { from: dateAfter(today(), 1 - length), to: today() };
    const isIn = ({ date }) => date >= range.from;
    const [events, newcomers] = [seen.filter(isIn), firsts.filter(isIn)];

    expect((await ask(programReports.overview, range)).current).toMatchObject({
      devicesSince: null,
      totals: {
        activeDevices: devicesIn(events),
        newDevices: newcomers.length,
        crashFreeDevices:
          1 - devicesIn(events.filter(({ type }) => type === 'crash')) / devicesIn(events),
      },
    });
    const { platforms } = await ask(programReports.spread, range);
    expect(platforms.reduce((sum, { devices }) => sum + devices, 0)).toBe(devicesIn(events));

    for (const { offset, returned, of } of (await ask(programReports.retention, range)).overall
      .returns) {
      const ripe = newcomers.filter(({ date }) => dateAfter(date, offset) < today());
      const back = ripe.filter((first) =>
        seen.some(
          ({ device, date }) => device === first.device && date === dateAfter(first.date, offset),
        ),
      );
      expect({ offset, returned, of }).toEqual({ offset, returned: back.length, of: ripe.length });
    }
  }
});

test('a longer range has all its launches, and says from when it counts devices', async () => {
  async function expectDevicesSince(since) {
    const from = dateAfter(today(), -299);
    const { current } = await ask(programReports.overview, { from, to: today() });
    const devices = new Set(seen.filter(({ date }) => date >= since).map(({ device }) => device));

    expect(current).toMatchObject({
      devicesSince: since,
      totals: {
        activeDevices: devices.size,
        launches: seen.filter(({ type, date }) => type === 'launch' && date >= from).length,
      },
    });
  }
  await expectDevicesSince(dateAfter(today(), -91));

  clock.advance(120 * DAY);
  for (const { sender } of own.slice(0, 10)) await send(sender, [launch({ at: iso(clock.now()) })]);
  await settle(platform);
  await expireAnalytics(platform);
  await expectDevicesSince(dates.format(old.now));
});
