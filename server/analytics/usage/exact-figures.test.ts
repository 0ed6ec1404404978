import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { crashOf, launch, post, settle } from '@/server/testing/events';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { readSpread, readTopPages } from './read-audience';
import { readOverview } from './read-overview';
import { readRetention } from './read-retention';
import { getSummary } from './read-summary';
import { readVersions } from './read-versions';
import { programReport, superappReport } from './report-scope';

/*
 * Newfoundland is half an hour off UTC's hours, and its clocks went forward on 8 March 2026.
 * The stream arrives shuffled, partly twice, and through two replicas.
 */
const timeZone = 'America/St_Johns';
const start = Date.parse('2026-02-27T00:00:00Z');
const end = start + 20 * DAY;

const { platform, clock, startReplica } = await startTestPlatform();
const copies = [platform, (await startReplica()).platform];

const tenant = await addTenant(platform);
const { appid, superappId, admin, teamId } = tenant;
const sibling = await createProgram(platform, tenant.owner, { teamId, name: 'Sibling' });
await updateSuperapp(platform, admin, { superappId, timeZone });
for (const version of ['1.0.0', '1.1.0']) await addVersion(platform, tenant, version, 'live');
clock.advance(end + HOUR - Date.now());

const random = seededRandom(7);
const dates = new Intl.DateTimeFormat('en-CA', { timeZone });
const all = [];
const batches = [];

for (let device = 0; device < 120; device++) {
  const from = { deviceId: `device-${device}`, platform: random.pick(['ios', 'android']) };
  const joined = start + random.below(15 * DAY);

  for (let session = random.below(12); session >= 0; session--) {
    const time = joined + random.below(end - joined);
    const instant = (later) => new Date(time + later).toISOString();

    const launched = launch({
      at: instant(0),
      version: random.pick(['1.0.0', '1.1.0']),
      start: random.pick(['cold', 'warm'], 2),
      cached: random.chance(0.6),
      durationMs: random.around(900, 0.9),
    });
    const path = random.pick(['pages/a', 'pages/b', 'pages/c'], 2);
    const page = { ...launched, id: randomUUID(), type: 'page', launchId: launched.id, path };
    const crashes = Array.from({ length: random.pick([0, 1, 2], 4) }, () =>
      crashOf(launched, { at: instant(random.below(50 * MINUTE)) }),
    );

    const sender = {
      ...from,
      appid: random.chance(0.8) ? appid : sibling.appid,
      containerVersion: random.pick(['3.0.0', '3.1.0']),
    };
    for (const events of [[launched, page], crashes].filter(({ length }) => length > 0)) {
      all.push(
        ...events.map((event) => ({
          ...event,
          from: sender,
          date: dates.format(new Date(event.at)),
        })),
      );
      batches.push({ sender, events, order: random.next() });
      if (random.chance(0.2))
        batches.push({ sender, events: [...events, events[0]], order: random.next() });
    }
  }
}

batches.sort((a, b) => a.order - b.order);
for (let sent = 0; sent < batches.length; sent += 40) {
  await Promise.all(
    batches
      .slice(sent, sent + 40)
      .map(({ sender, events }, index) => post(copies[index % 2], sender, events, sender)),
  );
  await settle(copies[(sent / 40) % 2]);
}

all.sort((a, b) => a.at.localeCompare(b.at));
const own = all.filter((event) => event.from.appid === appid);

const ofType = (events, type) => events.filter((event) => event.type === type);
const devicesIn = (events) => new Set(events.map((event) => event.from.deviceId)).size;
const firstsOf = (events) => [
  ...new Map(events.toReversed().map((event) => [event.from.deviceId, event])).values(),
];
const dateAfter = (date, days) =>
  new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

function expectTraffic(reported, cold, events) {
  const launches = ofType(events, 'launch');
  const crashed = launches.filter(({ id }) =>
    ofType(all, 'crash').some((crash) => crash.launchId === id),
  );

  expect(reported).toMatchObject({
    launches: launches.length,
    crashes: ofType(events, 'crash').length,
    pageViews: ofType(events, 'page').length,
    crashRate: crashed.length / launches.length,
  });

  const durations = launches
    .filter((event) => event.start === 'cold')
    .map((event) => event.durationMs)
    .sort((a, b) => a - b);
  expect(cold.mean).toBeCloseTo(durations.reduce((a, b) => a + b) / durations.length, 0);

  for (const percent of [50, 95]) {
    const exact = durations[Math.ceil((durations.length * percent) / 100) - 1];
    expect(Math.abs(cold[`p${percent}`] / exact - 1)).toBeLessThan(0.011);
  }
}

const ranges = [
  { from: '2026-02-26', to: '2026-03-19' },
  { from: '2026-03-08', to: '2026-03-08' },
  { from: '2026-03-06', to: '2026-03-12' },
];
const filters = [
  {},
  { platform: 'ios' },
  { container: '3.1.0' },
  { platform: 'android', container: '3.0.0' },
];
const versionFilters = [{ version: '1.1.0' }, { version: '1.0.0', container: '3.1.0' }];

const cases = ranges.flatMap((range) => [
  ...[...filters, ...versionFilters].map((filter) => ({ scope: 'program', ...range, ...filter })),
  ...filters.map((filter) => ({ scope: 'superapp', ...range, ...filter })),
]);

test.for(cases)('%o equals a naive count', async ({ scope, ...input }) => {
  const [events, reportOf] = scope === 'program' ? [own, programReport] : [all, superappReport];
  const ask = (read) => reportOf(read)(platform, admin, { appid, superappId, ...input });

  const isChosen = ({ date, version, from }) =>
    date >= input.from &&
    date <= input.to &&
    version === (input.version ?? version) &&
    from.platform === (input.platform ?? from.platform) &&
    from.containerVersion === (input.container ?? from.containerVersion);
  const chosen = events.filter(isChosen);
  const newcomers = firstsOf(events).filter(isChosen);

  const { totals, days } = (await ask(readOverview)).current;
  expectTraffic(totals, totals.cold, chosen);
  expect(totals).toMatchObject({
    activeDevices: devicesIn(chosen),
    newDevices: newcomers.length,
    crashFreeDevices: 1 - devicesIn(ofType(chosen, 'crash')) / devicesIn(chosen),
  });
  expect(days.map((day) => day?.activeDevices ?? 0)).toEqual(
    days.map((_, index) =>
      devicesIn(chosen.filter(({ date }) => date === dateAfter(input.from, index))),
    ),
  );

  const today = dates.format(clock.now());
  for (const { offset, returned, of } of (await ask(readRetention)).overall.returns) {
    const ripe = newcomers.filter(({ date }) => dateAfter(date, offset) < today);
    const back = ripe.filter((first) =>
      events.some(
        ({ from, date }) =>
          from.deviceId === first.from.deviceId && date === dateAfter(first.date, offset),
      ),
    );
    expect({ offset, returned, of }).toEqual({ offset, returned: back.length, of: ripe.length });
  }
});

test.for([
  [0, 500],
  [215, 240],
  [300, 306],
])('the summary from hour %i to %i equals a naive count', async (hours) => {
  const [from, to] = hours.map((hour) => new Date(start + hour * HOUR).toISOString());
  const summary = await getSummary(platform, admin, { appid, from, to });

  expectTraffic(
    summary,
    summary.coldStartMs,
    own.filter(({ at }) => at >= from && at < to),
  );
});

test('versions, pages and containers equal a naive count', async () => {
  const ask = (read) => programReport(read)(platform, admin, { appid, ...ranges[0] });

  const { versions } = await ask(readVersions);
  expect(versions.map(({ version }) => version)).toEqual(['1.1.0', '1.0.0']);
  for (const row of versions) {
    const events = own.filter(({ version }) => version === row.version);
    expectTraffic(row, row.cold, events);
    expect(row.crashFreeDevices).toBe(1 - devicesIn(ofType(events, 'crash')) / devicesIn(events));
  }

  const viewsOf = (path) => own.filter((event) => event.path === path).length;
  expect(await ask(readTopPages)).toMatchObject(
    ['pages/a', 'pages/b', 'pages/c'].map((path) => ({ path, views: viewsOf(path) })),
  );

  const lasts = firstsOf(own.toReversed());
  expect((await ask(readSpread)).containers).toEqual(
    ['3.1.0', '3.0.0'].map((name) => ({
      name,
      devices: lasts.filter(({ from }) => from.containerVersion === name).length,
    })),
  );
});

test('the day on which the clocks go forward has 23 hours', async () => {
  clock.advance(Date.parse('2026-03-09T12:00:00Z') - clock.now());
  const { timeline } = await programReport(readOverview)(platform, admin, { appid, ...ranges[1] });

  expect(timeline.times).toHaveLength(23);
});
