import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eq, sql } from 'drizzle-orm';
import { afterAll, expect, test } from 'vitest';
import { openStore } from '@/server/analytics/usage/open-store';
import { orders } from '@/server/commerce/orders/tables';
import { ch } from '@/server/core/clickhouse/sql';
import { workerHeartbeats } from '@/server/core/db/tables';
import { sha256 } from '@/server/core/vault/secrets';
import { oneTimeCodes } from '@/server/devices/login/tables';
import { restoreProgram, takeDownProgram } from '@/server/publishing/releases/take-down-program';
import { versions } from '@/server/publishing/versions/tables';
import { revokeAppSecret, rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { programs } from '@/server/tenancy/programs/tables';
import { userTokenFor } from '@/server/testing/connected-tenant';
import { launch, settle } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { startS3 } from '@/server/testing/s3';
import { addSeller } from '@/server/testing/seller';
import { tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { findFreePort } from './free-port';
import { startPostgres } from './postgres/start-postgres';
import { postgresPid } from './testing/processes';
import { startReplica } from './testing/replica';

const patiently = { timeout: 90_000, interval: 200 };

// A PostgreSQL of its own, since the test crashes it.
const scratch = await mkdtemp(join(tmpdir(), 'atrium-test-'));
const folder = join(scratch, 'postgres');
const options = { durable: false, port: await findFreePort() };
let postgres = await startPostgres(folder, options);

afterAll(async () => {
  await postgres.stop();
  await rm(scratch, { recursive: true, force: true });
});

// The replicas share both databases, a bucket and a key, and no folder.
const shared = { ...(await startS3()), ATRIUM_MASTER_KEY: Buffer.alloc(32, 7).toString('base64') };
const { platform, clickhouseUrl } = await startTestPlatform(shared, postgres.url);
const { db } = platform;

const seller = await addSeller(platform);
const { appid, owner, teamId } = seller;
await addVersion(platform, seller, '1.0.0', 'live');
const userToken = await userTokenFor(seller.config);
const apiToken = await tokenFor(platform, seller.developer);

const env = { ...shared, DATABASE_URL: platform.databaseUrl, CLICKHOUSE_URL: clickhouseUrl };
const replicas = await Promise.all([startReplica(env), startReplica(env)]);
seller.config.atriumUrl = replicas[1].url;
afterAll(() => Promise.all(replicas.map((replica) => replica.stop('SIGKILL'))));

const device = ({ url }, path, body) =>
  send(`${url}/device/v1/programs/${appid}${path}`, { token: userToken, body });

const manifestAt = async (replica) => (await device(replica, '/manifest')).json.manifest;

/** Each kind of call returns what it was told is stored, or nothing. */
const calls = {
  async events(replica) {
    const event = launch();
    const from = { deviceId: 'device-1', platform: 'ios', containerVersion: '3.0.0' };
    const { json } = await device(replica, '/events', { ...from, events: [event] });
    return json.accepted === 1 && event.id;
  },
  async programs({ url }) {
    const body = { teamId, name: 'Sample' };
    return (await send(`${url}/api/v1/programs`, { token: apiToken, body })).json.appid;
  },
  async payments(replica) {
    const { json } = await device(replica, '/virtual-payments', seller.signed());
    return json.errCode === 0 && (await seller.pay(json)).paid && json.orderId;
  },
  async codes(replica) {
    return (await device(replica, '/login', {})).json.code;
  },
};

function startTraffic() {
  const acknowledged = Object.fromEntries(Object.keys(calls).map((kind) => [kind, []]));
  const byCopy = [0, 0].map(() => Object.fromEntries(Object.keys(calls).map((kind) => [kind, 0])));
  const endsAt = Date.now() + 300_000;
  let isOver = false;

  async function caller(kind, index) {
    while (!isOver && Date.now() < endsAt) {
      const stored = await calls[kind](replicas[index]).catch(() => null);
      if (stored) {
        acknowledged[kind].push(stored);
        byCopy[index][kind]++;
      }
      await sleep(stored ? 100 : 250);
    }
  }
  const callers = Object.keys(calls).flatMap((kind) => [caller(kind, 0), caller(kind, 1)]);

  return {
    acknowledged,
    /** Waits until these replicas have acknowledged two more calls of every kind. */
    async flowsThrough(...indexes) {
      const counts = () => indexes.flatMap((index) => Object.values(byCopy[index]));
      const before = counts();
      const minGain = () => Math.min(...counts().map((count, at) => count - before[at]));
      await expect.poll(minGain, patiently).toBeGreaterThanOrEqual(2);
    },
    stop() {
      isOver = true;
      return Promise.all(callers);
    },
  };
}

const livePools = () => db.$count(workerHeartbeats, sql`seen_at > now() - interval '5 seconds'`);

async function upload({ url }, version) {
  const address = `${url}/api/v1/programs/${appid}/versions?version=${version}`;
  const body = zipOf(programFiles({ 'pages/home/home.wxml': `<view>${version}</view>` }));
  return (await send(address, { token: apiToken, body })).json.id;
}

/**
 * Two seconds that stretch with the machine's load: 40 pauses of 50 ms, with a trip through the
 * replica to the database after each. A cache that only expired would need a minute.
 */
async function expectPromptly(observe, expected, note) {
  const startedAt = performance.now();

  await Promise.all(
    replicas.map(async (replica) => {
      for (let pauses = 0; pauses < 40 && (await observe(replica)) !== expected; pauses++) {
        await sleep(50);
        await send(`${replica.url}/readyz`);
      }
      expect(await observe(replica)).toBe(expected);
    }),
  );
  await note(`${expected} on both replicas after ${Math.round(performance.now() - startedAt)} ms`);
}

async function expectChangesToSpread(note) {
  const status = async (replica) => (await manifestAt(replica))?.status;
  await expectPromptly(status, 'live', () => {});
  await takeDownProgram(platform, owner, { appid });
  await expectPromptly(status, 'taken_down', note);
  await restoreProgram(platform, owner, { appid });
  await expectPromptly(status, 'live', note);

  const { id: secretId, secret } = await rotateAppSecret(platform, owner, { appid });
  const query = new URLSearchParams({ grant_type: 'client_credential', appid, secret });
  const access = async ({ url }) =>
    (await send(`${url}/cgi-bin/token?${query}`)).json.access_token ? 'admitted' : 'refused';

  await expectPromptly(access, 'admitted', () => {});
  await revokeAppSecret(platform, owner, { appid, secretId });
  await expectPromptly(access, 'refused', note);
}

test('two replicas under traffic lose nothing when one is killed and PostgreSQL crashes', {
  timeout: 400_000,
}, async ({ annotate, onTestFinished }) => {
  const traffic = startTraffic();
  onTestFinished(traffic.stop);
  await traffic.flowsThrough(0, 1);
  await expectChangesToSpread(annotate);
  const poolsAtFirst = await db.$count(workerHeartbeats);

  const uploads = [await upload(replicas[0], '1.1.0')];
  await replicas[0].stop('SIGKILL');
  await traffic.flowsThrough(1);
  replicas[0] = await startReplica(env, replicas[0].port);
  await traffic.flowsThrough(0, 1);

  uploads.push(await upload(replicas[1], '1.2.0'));
  const manifests = await Promise.all(replicas.map(manifestAt));

  // The partner holds a push back, so that its job ends while the database is down.
  const held = [];
  const answerAtOnce = seller.partner.answer;
  seller.partner.answer = (_request, response) => void held.push(response);
  await expect.poll(() => held.length, patiently).toBeGreaterThan(0);

  // SIGQUIT ends it with no checkpoint, so the next start recovers from its log.
  process.kill(postgresPid(folder), 'SIGQUIT');
  await postgres.ended;
  seller.partner.answer = answerAtOnce;
  for (const response of held) response.end('success');

  for (const replica of replicas)
    await expect.poll(replica.output, patiently).toContain('lost the database');
  await expect
    .poll(() => replicas.map((replica) => replica.output()).join(), patiently)
    .toContain('Failed to fail jobs');

  for (const [index, replica] of replicas.entries()) {
    const manifest = await manifestAt(replica);
    const bundle = await send(replica.url + new URL(manifest.bundleUrl).pathname);
    const write = await device(replica, '/login', {});

    expect(manifest).toEqual(manifests[index]);
    expect(bundle.bytes).toHaveLength(manifest.size);
    expect([write.status, write.json.error.code]).toEqual([503, 'database_down']);
    expect((await send(`${replica.url}/readyz`)).status).toBe(503);
    expect((await send(`${replica.url}/readyz?database=optional`)).status).toBe(200);
  }

  postgres = await startPostgres(folder, options);
  await expect.poll(() => db.$count(programs), patiently).toBeGreaterThan(0);
  await expectChangesToSpread(annotate);
  await traffic.flowsThrough(0, 1);
  await traffic.stop();

  const { acknowledged } = traffic;
  const column = async (query) => (await query).map((row) => Object.values(row)[0]);
  const including = (items) => expect.arrayContaining(items);

  await settle(platform);
  const store = await openStore(platform);
  expect(await column(store.rows(ch`SELECT launchId FROM traces`))).toEqual(
    including(acknowledged.events),
  );
  expect(await column(db.select({ id: programs.appid }).from(programs))).toEqual(
    including(acknowledged.programs),
  );
  expect(await column(db.select({ hash: oneTimeCodes.codeHash }).from(oneTimeCodes))).toEqual(
    including(acknowledged.codes.map((code) => sha256(code))),
  );

  // Retries are minutes apart. Bringing them forward changes when they run, not whether they do.
  async function delivered() {
    await db.execute(
      sql`update graphile_worker._private_jobs set run_at = now() where locked_by is null`,
    );
    return column(db.select({ id: orders.id }).from(orders).where(eq(orders.status, 'delivered')));
  }
  const checked = () =>
    column(db.select({ id: versions.id }).from(versions).where(eq(versions.status, 'ready')));

  await expect.poll(delivered, patiently).toEqual(including(acknowledged.payments));
  await expect.poll(checked, patiently).toEqual(including(uploads));
  expect((await seller.balances()).channel).toBeGreaterThanOrEqual(
    199 * acknowledged.payments.length,
  );

  // Every pool of workers is back on both replicas, and neither process had to be started again.
  await expect.poll(livePools, patiently).toBe(poolsAtFirst);
  expect(await Promise.all(replicas.map((replica) => replica.stop('SIGTERM')))).toEqual([0, 0]);
});
