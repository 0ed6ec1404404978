import { expect, test } from 'vitest';
import { listPrograms } from '@/server/admin/overviews/read-programs';
import { startReplica } from '@/server/entry/startup/testing/replica';
import { hangUp, neverAnswer, startClickHouseProxy } from '@/server/testing/clickhouse-proxy';
import { launch, post, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { analyticsStatus } from './analytics-status';
import { getSummary } from './read-summary';

const patiently = { timeout: 90_000, interval: 250 };

const proxy = await startClickHouseProxy();
const { platform } = await startTestPlatform({ CLICKHOUSE_URL: proxy.url });

const errorOf = (status, text) => () => ({ status, bytes: text });

const outages = {
  down: hangUp,
  hung: neverAnswer,
  'behind a proxy that answers for it': errorOf(502, '<h1>Bad Gateway</h1>'),
  'too busy': errorOf(
    500,
    'Code: 202. DB::Exception: Too many simultaneous queries. (TOO_MANY_SIMULTANEOUS_QUERIES)',
  ),
};

test.for(Object.keys(outages))(
  'with ClickHouse %s, ingest answers 503, all else goes on, and it recovers by itself',
  { timeout: 240_000 },
  async (outage, { onTestFinished }) => {
    const seller = await addSeller(platform);
    const { appid, superappId, admin } = seller;
    await addVersion(platform, seller, '1.0.0', 'live');
    await report(platform, seller, [launch()]);

    proxy.intercept = outages[outage];
    onTestFinished(proxy.mend);
    const starting = startReplica({
      DATABASE_URL: platform.databaseUrl,
      CLICKHOUSE_URL: proxy.url,
      ATRIUM_DATA: platform.settings.dataDir,
      ATRIUM_ROLES: 'gateway',
    });
    onTestFinished(async () => void (await (await starting).stop('SIGKILL')));

    // More than there are connections to PostgreSQL.
    const batches = Array.from({ length: 40 }, () => [launch()]);
    const refusals = Promise.all(batches.map((events) => post(platform, seller, events)));
    const summary = getSummary(platform, admin, { appid }).catch(({ code }) => code);

    expect((await listPrograms(platform, admin, { placeId: superappId })).items).toMatchObject([
      { appid, health: null },
    ]);
    expect((await seller.device('/manifest')).json.manifest.version).toBe('1.0.0');
    expect((await seller.logIn()).openid).toBe(seller.openid);
    expect((await seller.read(await seller.buy())).paidAt).toBeInstanceOf(Date);
    expect(await analyticsStatus(platform)).toMatchObject({ state: 'down' });

    for (const { status, json, headers } of await refusals) {
      expect([status, json.error.code, headers.get('retry-after')]).toEqual([
        503,
        'analytics_down',
        '10',
      ]);
    }
    expect(await summary).toBe('analytics_down');

    const { url } = await starting;
    const started = { settings: { publicUrl: url } };
    expect((await send(`${url}/readyz`)).status).toBe(200);
    expect((await post(started, seller, batches[0])).status).toBe(503);

    proxy.mend();
    for (const copy of [platform, started]) {
      await expect
        .poll(async () => (await post(copy, seller, batches.flat())).status, patiently)
        .toBe(200);
    }
    await expect
      .poll(async () => (await getSummary(platform, admin, { appid })).launches, patiently)
      .toBe(41);
    expect(await analyticsStatus(platform)).toMatchObject({ state: 'up' });
  },
);
