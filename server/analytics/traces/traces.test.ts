import { expect, test } from 'vitest';
import { supportCodeOf } from '@/runtime/shared/support-code';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { getCustomEvent } from '@/server/analytics/explore/custom-events';
import { runFunnel } from '@/server/analytics/explore/funnel';
import { listRequests } from '@/server/analytics/explore/requests';
import { dataTables } from '@/server/analytics/store/schema';
import { expireAnalytics } from '@/server/analytics/usage/expire-analytics';
import { openStore } from '@/server/analytics/usage/open-store';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import { DAY, MINUTE } from '@/server/core/clock';
import { crashOf, during, launch, report } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { addTeam, addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { getOccurrence, listOccurrences } from './occurrences';
import { searchLogs } from './search-logs';
import { findLaunches, getLaunch } from './timeline';

const { platform, clock } = await startTestPlatform();

const launchBefore = (ms, fields = {}) =>
  launch({ at: new Date(clock.now() - ms).toISOString(), ...fields });
const log = (launched, laterMs, message, level = 'info') =>
  during(launched, laterMs, { type: 'log', level, message });
const request = (launched, laterMs, fields = {}) =>
  during(launched, laterMs, {
    ...{ type: 'request', method: 'post', host: 'shop.example.com', path: '/pay' },
    ...{ status: 502, durationMs: 80, ...fields },
  });

async function addReader() {
  const tenant = await addTenant(platform);
  const ask = (operation, input = {}) =>
    operation(platform, tenant.developer, { appid: tenant.appid, ...input });

  async function readAll(operation, input) {
    const items = [];
    let cursor = null;
    do {
      const page = await ask(operation, { ...input, cursor });
      items.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor);
    return items;
  }

  const crashId = async () => (await ask(listCrashes)).items[0].id;
  return { tenant, ask, readAll, crashId };
}

const messagesOf = (items) => items.map(({ message }) => message);

test('a support code, however it is typed, leads to the launch and all that it did, in order', async () => {
  const { tenant, ask, crashId } = await addReader();
  const launched = launchBefore(MINUTE, {
    id: '3f2a01bc-77d0-4000-8000-000000000001',
    scene: 1011,
  });
  const crash = crashOf(launched, { at: during(launched, 40).at });
  const lines = Array.from({ length: 30 }, (_, n) => log(launched, 30, `line ${n}`));

  await report(platform, tenant, [
    during(launched, 90, { type: 'session', durationMs: 90 }),
    log(launched, 50, 'after the crash'),
    crash,
    ...lines,
  ]);
  await report(platform, tenant, [
    request(launched, 20),
    during(launched, 10, { type: 'custom', name: 'pay', data: { amount: 199, gift: false } }),
    during(launched, 0, { type: 'page', path: '/pages/cart' }),
    launched,
    launchBefore(MINUTE),
  ]);

  for (const code of [supportCodeOf(launched.id), ' 3f2a oIbc–77dO ', launched.id]) {
    expect((await ask(findLaunches, { code })).items).toMatchObject([
      { launchId: launched.id, at: new Date(launched.at), crashed: true, platform: 'ios' },
    ]);
  }
  expect((await ask(findLaunches, { code: '3F2A-01BC-77D1' })).items).toEqual([]);
  await expect(ask(findLaunches, { code: '3F2A' })).rejects.toMatchObject({
    code: 'invalid_input',
  });

  const upToCrash = [
    { type: 'launch', start: 'cold', scene: 1011 },
    { type: 'page', path: 'pages/cart' },
    { type: 'custom', name: 'pay', data: { amount: 199, gift: false } },
    { type: 'request', method: 'POST', host: 'shop.example.com', path: '/pay', status: 502 },
    ...lines.map(({ message }) => ({ type: 'log', message })),
    { type: 'crash', message: crash.message, stack: crash.stack },
  ];
  expect((await ask(getLaunch, { launchId: launched.id })).events).toMatchObject([
    ...upToCrash,
    { message: 'after the crash' },
    { type: 'session' },
  ]);
  expect(
    await ask(getOccurrence, { crashId: await crashId(), occurrenceId: crash.id }),
  ).toMatchObject({ supportCode: '3F2A-01BC-77D0', events: upToCrash });
});

test('pages of logs and occurrences have each row once, newest first, also within a millisecond', async () => {
  const { tenant, readAll, crashId } = await addReader();
  const launches = [3, 2, 2, 2, 2, 1].map((minutes) => launchBefore(minutes * MINUTE));
  for (const one of launches.slice(2, 5)) one.at = launches[1].at;

  const [first] = launches;
  const lines = ['start', 'retry', 'retry', 'retry', 'retry', 'retry', 'given up'];
  const crashes = launches.map((one) => crashOf(one));
  await report(platform, tenant, [
    ...lines.map((message) => log(first, 1, message)),
    log(first, 2, 'Payment FAILED for the cart', 'error'),
    ...crashes,
  ]);

  const logs = async (input) => messagesOf(await readAll(searchLogs, { limit: 2, ...input }));
  expect(await logs()).toEqual(['Payment FAILED for the cart', ...lines.toReversed()]);
  expect(await logs({ search: 'cart  failed' })).toEqual(['Payment FAILED for the cart']);
  expect(await logs({ search: 'cart retry' })).toEqual([]);
  expect(await logs({ level: 'warn' })).toHaveLength(1);
  expect(await logs({ audience: 'signed_in' })).toEqual([]);
  await expect(logs({ limit: 201 })).rejects.toMatchObject({ code: 'invalid_input' });

  const occurrences = await readAll(listOccurrences, { crashId: await crashId(), limit: 2 });
  expect(occurrences.map(({ id }) => id).sort()).toEqual(crashes.map(({ id }) => id).sort());
  expect(occurrences.map(({ at }) => at.toISOString())).toEqual(
    crashes.map(({ at }) => at).toReversed(),
  );
});

test("only the team's owners and developers read what users did", async () => {
  const { tenant, crashId } = await addReader();
  const launched = launchBefore(MINUTE);
  const crash = crashOf(launched);
  await report(platform, tenant, [launched, crash]);

  const neighbour = await addTeam(platform, tenant.superappId);
  const people = Object.entries({ ...tenant, neighbour: neighbour.developer }).filter(
    ([, person]) => typeof person === 'object',
  );
  const input = {
    ...{ appid: tenant.appid, launchId: launched.id, code: launched.id },
    ...{ crashId: await crashId(), occurrenceId: crash.id },
  };

  for (const operation of [searchLogs, getLaunch, findLaunches, listOccurrences, getOccurrence]) {
    const outcomes = await Promise.allSettled(
      people.map(([, person]) => operation(platform, person, input)),
    );
    const admitted = people.filter((_, index) => outcomes[index].status === 'fulfilled');
    expect(admitted.map(([role]) => role).sort()).toEqual(['developer', 'owner']);
  }
  await expect(
    getLaunch(platform, neighbour.developer, { ...input, appid: neighbour.appid }),
  ).rejects.toMatchObject({ code: 'not_found' });
});

test('no query string, fragment or password of an address is stored', async () => {
  const { tenant, ask } = await addReader();
  const launched = launchBefore(MINUTE, { path: 'pages/a?card=hush' });

  await report(platform, tenant, [
    launched,
    during(launched, 1, { type: 'page', path: 'pages/b#hush' }),
    request(launched, 2, { host: 'me:hush@Shop.example.com', path: '/orders/41?key=hush\nhush' }),
    request(launched, 3, { host: 'shop.example.com?to=a@hush', path: '?hush' }),
    request(launched, 4, { status: null, error: 'no answer from /pay?key=hush' }),
    { ...request(launched, 5), headers: { cookie: 'hush' }, body: 'hush' },
  ]);
  expect((await ask(getLaunch, { launchId: launched.id })).events).toHaveLength(6);

  const store = await openStore(platform);
  for (const table of dataTables) {
    const rows = await store.rows(ch`SELECT * FROM ${identifier(table)}`);
    expect(JSON.stringify(rows), table).not.toContain('hush');
  }
});

test.for([
  [`it's "quoted" \\' OR 1 --`],
  ['ends in a backslash \\'],
  ['$$ $a$ {name:String} %_ /* ; \\N \\x00 \\u0041'],
  ['a\ttab, a\nline, a\rreturn, \u2028, 茶 and 🍵'],
  ['constructor'],
  ['a\0b', 'a\uFFFDb'],
  ['half \ud83c of a pair', 'half \uFFFD of a pair'],
])('%j stays text', async ([text, stored = text]) => {
  const { tenant, ask, crashId } = await addReader();
  const launched = launchBefore(MINUTE, { source: text });
  const token = await (await addUserTokens(platform, tenant))();

  const events = [
    launched,
    during(launched, 1, { type: 'page', path: text }),
    during(launched, 2, { type: 'custom', name: text, data: { [text]: text } }),
    request(launched, 3, { path: text, error: text }),
    log(launched, 4, text),
    during(launched, 5, { type: 'crash', message: text, stack: text }),
  ];
  expect((await report(platform, tenant, events, { token })).json.accepted).toBe(6);

  const timeline = (await ask(getLaunch, { launchId: launched.id })).events;
  expect(timeline).toMatchObject([
    { source: stored },
    { path: stored },
    { name: stored },
    { path: stored, error: stored },
    { message: stored },
    { message: stored, stack: stored },
  ]);
  expect(Object.entries(timeline[2].data)).toEqual([[stored, stored]]);

  expect(messagesOf((await ask(searchLogs, { search: stored })).items)).toEqual([stored]);
  expect(messagesOf((await ask(listOccurrences, { crashId: await crashId() })).items)).toEqual([
    stored,
  ]);
  expect((await ask(getCustomEvent, { name: stored, property: stored })).breakdown).toMatchObject([
    { value: stored, count: 1 },
  ]);
  expect(
    (await ask(runFunnel, { windowMinutes: 1, steps: [{ page: stored }, { event: stored }] }))
      .steps,
  ).toMatchObject([{ devices: 1 }, { devices: 1 }]);

  // As a filter it finds nothing, or is refused for what it is.
  const outcome = await ask(listRequests, { host: text, version: text }).then(
    ({ totals }) => totals.count,
    ({ code }) => code,
  );
  expect(outcome).toBe(text === stored ? 0 : 'invalid_input');
});

test('logs, timelines and occurrences are hidden after 14 days, and then deleted', async () => {
  const { tenant, ask, crashId } = await addReader();
  const launched = launchBefore(0);
  await report(platform, tenant, [launched, log(launched, 0, 'old'), crashOf(launched)]);

  const visible = async () => [
    (await ask(searchLogs, { range: '30d' })).items.length,
    (await ask(findLaunches, { code: launched.id })).items.length,
    (await ask(listOccurrences, { crashId: await crashId() })).items.length,
  ];
  clock.advance(14 * DAY - MINUTE);
  await expireAnalytics(platform);
  expect(await visible()).toEqual([1, 1, 1]);

  clock.advance(2 * MINUTE);
  expect(await visible()).toEqual([0, 0, 0]);

  clock.advance(DAY);
  await expireAnalytics(platform);
  const store = await openStore(platform);
  expect(await store.rows(ch`SELECT at FROM traces UNION ALL SELECT at FROM occurrences`)).toEqual(
    [],
  );
});
