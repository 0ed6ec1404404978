import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { afterAll, expect, test } from 'vitest';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { listCustomEvents } from '@/server/analytics/explore/custom-events';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { findFreePort } from '@/server/entry/startup/free-port';
import { isRunning } from '@/server/entry/startup/testing/processes';
import { startReplica } from '@/server/entry/startup/testing/replica';
import { addStagedTenant } from '@/server/publishing/releases/testing/staged-tenant';
import { crashOf, during, launch, post } from '@/server/testing/events';
import { addUserTokens } from '@/server/testing/signed-in';
import { startTestPlatform } from '@/server/testing/test-platform';
import { programReports } from './reports';

const patiently = { timeout: 90_000, interval: 100 };

// This platform only reads, and only at the end. The engine is the server's.
const { platform } = await startTestPlatform({ CLICKHOUSE_URL: undefined });
const tenant = await addStagedTenant(platform);
const tokenOf = await addUserTokens(platform, tenant);

const port = await findFreePort();
const env = {
  DATABASE_URL: platform.databaseUrl,
  ATRIUM_DATA: platform.settings.dataDir,
  ATRIUM_ROLES: 'gateway',
};
let server = await startReplica(env, port);
afterAll(() => server.stop('SIGKILL'));

function enginePid() {
  const args = ['-P', String(server.pid), '-f', 'clickhouse.js'];
  return Number(spawnSync('pgrep', args, { encoding: 'utf8' }).stdout);
}

const kills = {
  async server() {
    const engine = enginePid();
    await server.stop('SIGKILL');
    await expect.poll(() => isRunning(engine), patiently).toBe(false);
    server = await startReplica(env, port);
  },
  engine() {
    const engine = enginePid();
    expect(engine).toBeGreaterThan(0);
    process.kill(engine, 'SIGKILL');
  },
  async hang() {
    const engine = enginePid();
    expect(engine).toBeGreaterThan(0);
    process.kill(engine, 'SIGSTOP');

    try {
      await expect.poll(() => isRunning(engine), patiently).toBe(false);
    } finally {
      if (isRunning(engine)) process.kill(engine, 'SIGKILL');
    }
  },
};

test('what was acknowledged counts once, though the server and its engine are killed, and the engine hangs', {
  timeout: 500_000,
}, async ({ onTestFinished }) => {
  const random = seededRandom(3);
  const target = { settings: { publicUrl: server.url } };
  const endsAt = Date.now() + 400_000;
  const sent = [];
  const outcome = { failures: 0 };
  let isOver = false;

  /** As a device does: again until it is acknowledged, and never after that. */
  async function deliver(events, from) {
    for (let attempt = 0; Date.now() < endsAt; attempt++) {
      const reply = await post(target, tenant, events, from).catch(() => null);
      if (reply?.status === 200) return { ...reply.json, attempt };

      expect(reply?.status ?? 503).toBe(503);
      outcome.failures++;
      await sleep(100);
    }
    throw new Error('The server did not come back.');
  }

  async function play() {
    while (!isOver) {
      // Each session has a user of its own, so that the gate counts every launch.
      const user = `user-${random.next()}`;
      const from = { deviceId: `device-${random.below(2000)}`, token: await tokenOf(user) };
      const launched = launch({ version: random.pick(['1.0.0', '1.1.0']) });
      const fault = random.pick([null, 'one fault', 'another fault'], 2);
      const events = [
        launched,
        during(launched, 0, { type: 'custom', name: 'pay' }),
        ...(fault ? [crashOf(launched, { message: fault })] : []),
      ];

      const { accepted, duplicates, attempt } = await deliver(events, from);
      expect(accepted).toBe(events.length);
      expect(attempt > 0 ? [0, events.length] : [0]).toContain(duplicates);
      sent.push({ ...from, fault });

      if (random.chance(0.2)) expect((await deliver(events, from)).duplicates).toBe(events.length);
    }
  }
  const traffic = Promise.all(Array.from({ length: 12 }, play));
  traffic.catch(() => {});
  onTestFinished(() => {
    isOver = true;
  });

  for (const kill of [...Array(5).fill(['server', 'engine']).flat(), 'hang', null]) {
    const before = sent.length;
    await expect.poll(() => sent.length, patiently).toBeGreaterThan(before + 40);
    await sleep(random.below(1500));
    if (kill) await kills[kill]();
  }
  isOver = true;
  await traffic;

  const crashed = sent.filter(({ fault }) => fault);
  const devicesIn = (some) => new Set(some.map(({ deviceId }) => deviceId)).size;
  const totals = async () => (await tenant.act(programReports.overview)).current.totals;
  const isSettled = async () =>
    (await totals()).launches >= sent.length &&
    (await platform.db.$count(sql`analytics_store`, sql`settled = settling`)) === 1;

  // The server settles by itself.
  await expect.poll(isSettled, patiently).toBe(true);

  expect(await totals()).toMatchObject({
    launches: sent.length,
    crashes: crashed.length,
    crashedLaunches: crashed.length,
    activeDevices: devicesIn(sent),
    newDevices: devicesIn(sent),
    crashFreeDevices: 1 - devicesIn(crashed) / devicesIn(sent),
  });
  expect((await tenant.act(listCustomEvents)).items).toMatchObject([{ count: sent.length }]);

  for (const fault of ['one fault', 'another fault']) {
    const own = crashed.filter((one) => one.fault === fault);
    expect((await tenant.act(listCrashes, { search: fault })).items).toMatchObject([
      { events: own.length, devices: devicesIn(own) },
    ]);
  }

  const gate = await platform.db.execute(sql`
    select measure, sum(count)::int as users from rollout_tallies group by 1 order by 1`);
  expect([...gate]).toEqual([
    { measure: 'cached', users: sent.length },
    { measure: 'crash', users: crashed.length },
    { measure: 'launch', users: sent.length },
  ]);

  // The kills did strike.
  expect(outcome.failures).toBeGreaterThanOrEqual(10);
});
