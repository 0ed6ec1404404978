import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { enqueue } from '@/server/core/db/queue';
import { createGateway } from '@/server/entry/gateway/create-gateway';
import { send } from '@/server/testing/http';
import { startTestPlatform } from '@/server/testing/test-platform';

const token = 'a-token-for-the-tests';
const { platform, url, logLines } = await startTestPlatform({ ATRIUM_METRICS_TOKEN: token });

const loggedFor = (id) =>
  logLines.map((line) => JSON.parse(line)).filter((line) => line.requestId === id);
const idOf = async (path, headers) =>
  (await send(url + path, { headers })).headers.get('x-request-id');

test('a reply names its line in the log, which holds the route and no secret', async () => {
  const id = await idOf('/cgi-bin/token?appid=x&secret=hush');

  await expect
    .poll(() => loggedFor(id))
    .toMatchObject([
      { method: 'GET', route: '/cgi-bin/token', status: 200, ms: expect.any(Number) },
    ]);
  expect(logLines.join()).not.toContain('hush');
  expect(await idOf('/healthz')).not.toBe(id);
});

test("a caller's own id is kept only if it is plain", async () => {
  expect(await idOf('/healthz', { 'x-request-id': 'edge-7' })).toBe('edge-7');
  expect(await idOf('/device/%zz', { 'x-request-id': 'edge-8' })).toBe('edge-8');
  expect(await idOf('/healthz', { 'x-request-id': '"} {' })).toMatch(/^[0-9a-f-]{36}$/);
});

test('metrics need their token, and do not exist without one', async () => {
  const settings = { ...platform.settings, metricsToken: undefined };
  const without = await createGateway({ ...platform, settings });

  expect((await send(`${url}/metrics`)).status).toBe(401);
  expect((await send(`${url}/metrics`, { token: `${token}x` })).status).toBe(401);
  expect((await without.inject('/metrics')).statusCode).toBe(404);
});

test('metrics count requests by route, never by path, and show the queue', async () => {
  for (const appid of ['one', 'two']) await send(`${url}/device/v1/programs/${appid}/manifest`);
  await enqueue(platform.db, 'expire_rows', {});
  const lines = (await send(`${url}/metrics`, { token })).bytes.toString().split('\n');

  expect(lines).toEqual(
    expect.arrayContaining([
      'atrium_http_request_duration_seconds_count{method="GET",route="/device/v1/programs/:appid/manifest",status="404"} 2',
      'atrium_jobs{task="expire_rows",state="waiting"} 1',
      'atrium_database_up 1',
      'atrium_analytics_up 1',
      'atrium_analytics_lag_seconds 0',
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );
});

test.for(['/device/v1/programs/three/manifest', '/cgi-bin/token?appid=three'])(
  'a fault in %s is logged under the id of its request',
  async (path) => {
    await platform.db.execute(sql`alter table if exists programs rename to missing_programs`);
    const id = await idOf(path);

    expect(loggedFor(id)).toContainEqual(expect.objectContaining({ msg: 'A request failed' }));
  },
);
