import { expect, test } from 'vitest';
import { getCustomEvent } from '@/server/analytics/explore/custom-events';
import { dataTables } from '@/server/analytics/store/schema';
import { erasures } from '@/server/analytics/store/tables';
import { eraseTraces } from '@/server/analytics/usage/erase-traces';
import { expireAnalytics } from '@/server/analytics/usage/expire-analytics';
import { openStore } from '@/server/analytics/usage/open-store';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import { startWorker } from '@/server/entry/jobs/worker';
import { rolloutUsers } from '@/server/publishing/releases/tables';
import { addStagedTenant } from '@/server/publishing/releases/testing/staged-tenant';
import { hangUp, passOn, startClickHouseProxy } from '@/server/testing/clickhouse-proxy';
import { crashOf, during, launch, post, report } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { startTestPlatform } from '@/server/testing/test-platform';
import { eraseUser } from './erase-user';

const proxy = await startClickHouseProxy();
const { platform } = await startTestPlatform({ CLICKHOUSE_URL: proxy.url });

const tenant = await addStagedTenant(platform);
const { appid, superappId, admin } = tenant;
const tokenOf = await addUserTokens(platform, tenant);

/** But for the inbox, which keeps an event for some seconds. */
async function tablesWith(text) {
  const store = await openStore(platform);
  const names = [];

  for (const name of dataTables.filter((one) => one !== 'inbox')) {
    const rows = await store.rows(ch`SELECT * FROM ${identifier(name)}`);
    if (JSON.stringify(rows).includes(text)) names.push(name);
  }
  return names;
}

const log = (launched, message) => during(launched, 0, { type: 'log', level: 'info', message });

/** A launch that began before its user signed in, and a crash that came too late for a timeline. */
async function playUser(userId) {
  const [launched, token] = [launch(), await tokenOf(userId)];
  const late = launch({ at: new Date(Date.now() - 20 * DAY).toISOString() });
  const words = `words of ${userId}`;

  await post(platform, tenant, [
    launched,
    log(launched, words),
    crashOf(launched, { message: words }),
  ]);
  await report(
    platform,
    tenant,
    [
      during(launched, 0, { type: 'custom', name: 'pay', data: { note: words } }),
      crashOf(late, { message: words }),
    ],
    { token },
  );
  expect(await tablesWith(words)).toEqual(['events', 'traces', 'occurrences']);
  return { words, token };
}

const bystander = await playUser('bystander');

test("an erased user's logs, timelines, occurrences and properties go, and the counts stay", {
  timeout: 90_000,
}, async ({ onTestFinished }) => {
  const { words, token } = await playUser('first');
  await post(platform, tenant, [log(launch(), `${words}, not yet counted`)], { token });

  await eraseUser(platform, admin, { superappId, userId: 'first' });
  const worker = await startWorker(platform);
  onTestFinished(() => worker.stop());
  await expect.poll(() => platform.db.$count(erasures), { timeout: 60_000 }).toBe(0);

  expect(await tablesWith(words)).toEqual([]);
  expect(await tablesWith(bystander.words)).toEqual(['events', 'traces', 'occurrences']);
  expect(await getSummary(platform, admin, { appid })).toMatchObject({ launches: 2, crashes: 2 });
  expect(await getCustomEvent(platform, admin, { appid, name: 'pay' })).toMatchObject({ count: 2 });
});

test('an erasure while ClickHouse is away is carried out when it is back', {
  timeout: 90_000,
}, async () => {
  const { words } = await playUser('second');

  proxy.intercept = hangUp;
  await eraseUser(platform, admin, { superappId, userId: 'second' });
  await expect(eraseTraces(platform)).rejects.toMatchObject({ code: 'analytics_down' });

  proxy.intercept = passOn;
  await expect.poll(() => tablesWith(words), { timeout: 30_000 }).toContain('traces');
  await expireAnalytics(platform);
  expect(await tablesWith(words)).toEqual([]);
});

test('a launch that is counted after the erasure does not leave its user with the gate', async () => {
  const before = await platform.db.$count(rolloutUsers);

  proxy.intercept = (query, pass) => (query.startsWith('INSERT INTO "') ? hangUp() : pass());
  await post(platform, tenant, [launch()], { token: await tokenOf('third') });
  await post(platform, tenant, [launch()], { token: await tokenOf('fourth') });
  await eraseUser(platform, admin, { superappId, userId: 'third' });

  proxy.intercept = passOn;
  await expireAnalytics(platform);
  expect(await platform.db.$count(rolloutUsers)).toBe(before + 1);
});
