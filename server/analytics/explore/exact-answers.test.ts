import { expect, test } from 'vitest';
import { programReports } from '@/server/analytics/usage/reports';
import { DAY, HOUR, MINUTE, SECOND } from '@/server/core/clock';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { crashOf, during, launch, post, report, settle } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { getCustomEvent, listCustomEvents } from './custom-events';
import { runFunnel } from './funnel';
import { listRequests } from './requests';

/*
 * Five months in Newfoundland, whose clocks went forward on 8 March 2026. The stream arrives up to
 * 25 days late, shuffled and partly twice, and a third of it is anonymous.
 */
const timeZone = 'America/St_Johns';
const start = Date.parse('2025-11-10T00:00:00Z');
const [rounds, roundMs] = [6, 25 * DAY];

const { platform, clock } = await startTestPlatform();
const tenant = await addTenant(platform);
const { appid, superappId, admin } = tenant;
const tokenOf = await addUserTokens(platform, tenant);
await updateSuperapp(platform, admin, { superappId, timeZone });
for (const version of ['1.0.0', '1.1.0']) await addVersion(platform, tenant, version, 'live');

const random = seededRandom(11);
const dates = new Intl.DateTimeFormat('en-CA', { timeZone });

const activities = [
  () => ({ type: 'page', path: random.pick(['pages/a', 'pages/b']) }),
  () => ({
    type: 'custom',
    name: random.pick(['add', 'pay'], 1.5),
    data: random.pick([{ size: 'big' }, { size: 1 }, { size: '1', gift: true }, {}]),
  }),
  () => ({
    type: 'request',
    method: random.pick(['GET', 'POST']),
    host: random.pick(['a.example.com', 'b.example.com']),
    path: random.pick(['/cart', `/orders/${random.below(999)}`]),
    durationMs: random.around(300, 0.9),
    ...random.pick(
      [
        { status: 200 },
        { status: 404 },
        { status: 503 },
        { error: 'timeout' },
        { error: 'aborted' },
        { error: 'domain_refused' },
      ],
      2,
    ),
  }),
];

function sessionAt(time) {
  const launched = launch({
    at: new Date(time).toISOString(),
    version: random.pick(['1.0.0', '1.1.0']),
    source: random.pick([null, 'search', 'share']),
    scene: random.pick([null, 1001, 1011]),
  });

  // Whole half minutes apart, so that many fall on the very edge of a funnel's window.
  let laterMs = 0;
  const done = Array.from({ length: random.below(12) }, () => {
    laterMs += 30 * SECOND * (1 + random.below(2));
    return during(launched, laterMs, random.pick(activities, 1.2)());
  });
  const ended = during(launched, laterMs, {
    type: 'session',
    durationMs: random.around(50_000, 1),
  });
  return [launched, ...done, ended, ...(random.chance(0.2) ? [crashOf(launched)] : [])];
}

const all = [];

for (let round = 0; round < rounds; round++) {
  clock.advance(start + (round + 1) * roundMs + HOUR - clock.now());
  const batches = [];

  for (let session = 0; session < 70; session++) {
    const device = Math.floor(90 * random.next() ** 2);
    const from = { deviceId: `device-${device}`, platform: device % 2 ? 'ios' : 'android' };
    const token = random.chance(0.67) ? await tokenOf(from.deviceId) : undefined;

    const isAtChange = round === 4 && session < 25;
    const events = sessionAt(
      isAtChange
        ? Date.parse('2026-03-08T00:00:00Z') + random.below(30 * HOUR)
        : start + round * roundMs + random.below(roundMs),
    );
    for (const event of events) {
      const [time, date] = [Date.parse(event.at), dates.format(new Date(event.at))];
      all.push({ ...event, ...from, time, date, signedIn: Boolean(token) });
    }

    const cut = random.below(events.length);
    const parts = [
      events.slice(0, cut),
      events.slice(cut),
      ...(random.chance(0.2) ? [events] : []),
    ];
    batches.push(
      ...parts.map((part) => ({ part, from: { ...from, token }, order: random.next() })),
    );
  }

  batches.sort((a, b) => a.order - b.order);
  for (const half of [batches.slice(0, 70), batches.slice(70)]) {
    await Promise.all(half.map(({ part, from }) => post(platform, tenant, part, from)));
    await settle(platform);
  }
}
all.sort((a, b) => a.time - b.time);

const ofType = (events, type) => events.filter((event) => event.type === type);
const devicesIn = (events) => new Set(events.map((event) => event.deviceId)).size;
const dateOf = (time) => new Date(time).toISOString().slice(0, 10);
const onDays = (times, events) =>
  times.map((time) => events.filter(({ date }) => date === dateOf(time)));
const tallyOf = (events) => ({
  count: events.length,
  devices: devicesIn(events),
  signedIn: events.filter(({ signedIn }) => signedIn).length,
});

function groupsOf(events, keyOf) {
  const keys = [...new Set(events.map(keyOf))];
  return keys.map((key) => [key, events.filter((event) => keyOf(event) === key)]);
}

function expectRows(rows, expected) {
  expect(rows).toHaveLength(expected.length);
  for (const row of expected) expect(rows).toContainEqual(expect.objectContaining(row));
}

function percentilesOf(events) {
  const sorted = events.map(({ durationMs }) => durationMs).sort((a, b) => a - b);
  const near = (percent) => {
    const exact = sorted[Math.ceil((sorted.length * percent) / 100) - 1];
    return exact
      ? expect.toSatisfy((value) => Math.abs(value - exact) <= exact / 100 + 0.05)
      : null;
  };
  return { p50: near(50), p95: near(95) };
}

const whole = { from: '2025-11-09', to: '2026-04-09' };
const cases = [
  whole,
  { ...whole, audience: 'signed_in' },
  { from: '2025-12-15', to: '2026-03-30', version: '1.1.0', platform: 'ios' },
  { from: '2026-03-08', to: '2026-03-08' },
  { from: '2026-03-01', to: '2026-03-20', audience: 'signed_in', version: '1.0.0' },
].map((input) => {
  const filtered = all.filter(
    (event) =>
      event.version === (input.version ?? event.version) &&
      event.platform === (input.platform ?? event.platform) &&
      (event.signedIn || !input.audience),
  );
  return [
    input,
    {
      filtered,
      chosen: filtered.filter(({ date }) => date >= input.from && date <= input.to),
      ask: (operation, more) => operation(platform, admin, { appid, ...input, ...more }),
    },
  ];
});

/** How many of the steps a device did, from the best start. */
function depthOf(events, steps, windowMs) {
  const isStep = (event, { page, event: name } = {}) =>
    page ? event.type === 'page' && event.path === page : name && event.name === name;

  const depths = events.map((first, index) =>
    isStep(first, steps[0])
      ? events
          .slice(index)
          .filter(({ time }) => time - first.time <= windowMs)
          .reduce((depth, event) => depth + Number(Boolean(isStep(event, steps[depth]))), 0)
      : 0,
  );
  return Math.max(...depths);
}

const [a, b, add, pay] = [
  { page: 'pages/a' },
  { page: 'pages/b' },
  { event: 'add' },
  { event: 'pay' },
];
const funnels = [
  [1, [a, add]],
  [2, [add, add, add]],
  [3, [a, b, a, pay]],
  [20 * 24 * 60, [pay, a, pay, pay, b]],
];

test.for(cases)('funnels of %o equal a naive count', async ([, { chosen, ask }]) => {
  const devices = groupsOf(chosen, ({ deviceId }) => deviceId);

  for (const [windowMinutes, steps] of funnels) {
    const depths = devices.map(([, events]) => depthOf(events, steps, windowMinutes * MINUTE));

    expect((await ask(runFunnel, { windowMinutes, steps })).steps).toMatchObject(
      steps.map((step, index) => ({ ...step, devices: depths.filter((n) => n > index).length })),
    );
  }
});

test.for(cases)('custom events of %o equal a naive count', async ([, { chosen, ask }]) => {
  const custom = ofType(chosen, 'custom');
  expectRows(
    (await ask(listCustomEvents)).items,
    groupsOf(custom, ({ name }) => name).map(([name, events]) => ({ name, ...tallyOf(events) })),
  );

  const added = custom.filter(({ name }) => name === 'add');
  const answer = await ask(getCustomEvent, { name: 'add', property: 'size' });
  expect(answer).toMatchObject({
    ...tallyOf(added),
    properties: ['size', 'gift'],
    dailyCounts: onDays(answer.times, added).map(({ length }) => length),
    dailyDevices: onDays(answer.times, added).map(devicesIn),
  });
  expectRows(
    answer.breakdown,
    groupsOf(added, ({ data }) => data.size ?? null).map(([value, events]) => ({
      value,
      ...tallyOf(events),
    })),
  );
});

test.for(cases)('requests of %o equal a naive count', async ([, { chosen, ask }]) => {
  const requests = ofType(chosen, 'request');
  const failed = (events) =>
    events.filter(({ status, error }) => status !== 200 && error !== 'aborted').length;
  const figuresOf = (events) => ({
    count: events.length,
    signedIn: tallyOf(events).signedIn,
    failureRate: failed(events) / events.length,
    refused: events.filter(({ error }) => error === 'domain_refused').length,
    ...percentilesOf(events.filter(({ status }) => status)),
  });

  const own = requests.filter(({ host }) => host === 'a.example.com');
  const answer = await ask(listRequests, { host: 'A.example.com', sort: 'slowest' });
  expect(answer).toMatchObject({
    totals: figuresOf(own),
    dailyCounts: onDays(answer.times, own).map(({ length }) => length),
    dailyFailures: onDays(answer.times, own).map(failed),
  });
  expectRows(
    answer.hosts,
    groupsOf(requests, ({ host }) => host).map(([host, events]) => ({
      host,
      ...figuresOf(events),
    })),
  );
  expectRows(
    answer.items,
    groupsOf(own, ({ method, path }) => `${method} ${path.replace(/\d+/, ':id')}`).map(
      ([key, events]) => {
        const [method, path] = key.split(' ');
        return { method, path, ...figuresOf(events) };
      },
    ),
  );

  const times = answer.items.filter(({ signedIn }) => signedIn).map(({ p95 }) => p95 ?? 0);
  expect(times).toEqual(times.toSorted((one, another) => another - one));
});

test.for(cases)('sources and sessions of %o equal a naive count', async ([, { chosen, ask }]) => {
  const launches = ofType(chosen, 'launch');
  const launchesBy = (name) =>
    groupsOf(launches, (event) => event[name]).map(([key, { length }]) => ({
      [name]: key,
      launches: length,
    }));

  const sources = await ask(programReports.sources);
  expect(sources.launches).toBe(launches.length);
  expectRows(sources.sources, launchesBy('source'));
  expectRows(sources.scenes, launchesBy('scene'));

  const sessions = ofType(chosen, 'session');
  const answer = await ask(programReports.sessions);
  expect(answer).toMatchObject({
    count: sessions.length,
    mean: expect.closeTo(
      sessions.reduce((sum, one) => sum + one.durationMs, 0) / sessions.length,
      0,
    ),
    ...percentilesOf(sessions),
    dailyMedians: onDays(answer.times, sessions).map((events) => percentilesOf(events).p50),
  });
});

test.for(cases)(
  'devices and audiences of %o equal a naive count',
  async ([input, { filtered, chosen, ask }]) => {
    const mondayOf = (date) => Date.parse(date) - ((new Date(date).getUTCDay() + 6) % 7) * DAY;
    const monthOf = (date) => Date.parse(date.slice(0, 7));
    const devicesBy = (startOf) =>
      groupsOf(filtered, ({ date }) => startOf(date))
        .filter(([from]) => from >= startOf(input.from) && from <= startOf(input.to))
        .map(([from, events]) => ({ from, devices: devicesIn(events) }));

    expect(await ask(programReports.reach)).toEqual({
      weeks: devicesBy(mondayOf),
      months: devicesBy(monthOf),
    });

    const trafficOf = (events) => ({
      launches: ofType(events, 'launch').length,
      pageViews: ofType(events, 'page').length,
      crashedLaunches: ofType(events, 'crash').length,
    });
    expect((await ask(programReports.overview)).current).toMatchObject({
      devicesSince: null,
      totals: {
        ...trafficOf(chosen),
        activeDevices: devicesIn(chosen),
        crashFreeDevices: 1 - devicesIn(ofType(chosen, 'crash')) / devicesIn(chosen),
        signedIn: trafficOf(chosen.filter(({ signedIn }) => signedIn)),
        anonymous: trafficOf(chosen.filter(({ signedIn }) => !signedIn)),
      },
    });
  },
);

test("a funnel's window includes its last millisecond and no more, also for a repeated step", async () => {
  const own = await addTenant(platform);
  const launched = launch({ at: new Date(clock.now() - HOUR).toISOString() });

  for (const gapMs of [MINUTE - 1, MINUTE, MINUTE + 1]) {
    const events = [
      [0, 'add'],
      [gapMs, 'add'],
      [gapMs, 'pay'],
    ].map(([laterMs, name]) => during(launched, laterMs, { type: 'custom', name }));
    await report(platform, own, events, { deviceId: `device-${gapMs}` });
  }

  const ask = async (...steps) =>
    (await runFunnel(platform, own.admin, { appid: own.appid, windowMinutes: 1, steps })).steps.map(
      ({ devices }) => devices,
    );
  expect(await ask(add, add, pay)).toEqual([3, 2, 2]);
  expect(await ask(add, add, add)).toEqual([3, 2, 0]);
  expect(await ask(pay, pay)).toEqual([3, 0]);
});

test('a range may have 400 days and no more', async () => {
  const ask = (operation, from) => operation(platform, admin, { appid, from, to: '2026-04-09' });

  expect((await ask(programReports.overview, '2025-03-06')).current.totals.activeDevices).toBe(
    devicesIn(all),
  );
  expect((await ask(listRequests, '2025-03-06')).times).toHaveLength(400);
  for (const operation of [programReports.overview, listRequests]) {
    await expect(ask(operation, '2025-03-05')).rejects.toMatchObject({ code: 'range_too_long' });
  }
});
