import { sql } from 'drizzle-orm';
import { beforeEach, expect, test, vi } from 'vitest';
import { enqueue } from '@/server/core/db/queue';
import { askForEvidence } from '@/server/publishing/evidence/gather-evidence';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { crashOf, launch, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { startPeer } from '@/server/testing/peer';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { addTeam, addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { createWebhook, sendTestWebhook } from '@/server/workflow/webhooks/manage-webhooks';
import { keepPool } from './keep-pool';
import { startWorker } from './worker';

const { platform, url } = await startTestPlatform();
const { db } = platform;

const jobs = () => db.execute(sql`select * from graphile_worker._private_jobs order by id`);
const until = (condition) => vi.waitUntil(condition, { timeout: 20_000 });
const untilFetched = (count) =>
  until(async () => (await jobs()).filter((job) => job.locked_by).length === count);

beforeEach(() => db.execute(sql`delete from graphile_worker._private_jobs`));

/** Takes real jobs of one kind, each of which runs until the test ends it. */
async function holdJobs(task, limits) {
  const running = [];
  const started = [];
  const hold = (payload) =>
    new Promise((end) => {
      started.push(payload);
      running.push(end);
    });
  const stopPool = await keepPool(platform, { limits, recurring: [], taskList: { [task]: hold } });

  async function stop() {
    const stopped = stopPool();
    await new Promise(setImmediate);
    for (const end of running) end();
    await stopped;
  }
  return { started, stop, endOldest: () => running.shift()() };
}

test('parties take turns, however many jobs the first has queued', async () => {
  for (const party of ['a/x', 'a/y', 'b/z']) {
    for (let n = 0; n < 100; n++)
      await enqueue(db, 'expire_rows', { party }, { party: party.split('/') });
  }
  const { started, stop, endOldest } = await holdJobs('expire_rows', { size: 1, spare: 0 });

  for (let ended = 1; ended <= 6; ended++) {
    await untilFetched(4);
    endOldest();
    await until(async () => (await jobs()).length === 300 - ended);
  }
  await stop();

  expect(started.map(({ party }) => party).join(' ')).toBe('a/x b/z a/y b/z a/x b/z a/y');
});

test('a job that was fetched ahead goes back as it was when the server stops', async () => {
  for (const key of ['first', 'second', 'third']) {
    await enqueue(db, 'expire_rows', { key }, { party: ['a', 'x'], key });
  }
  const { started, stop } = await holdJobs('expire_rows', { size: 1, spare: 1 });
  await untilFetched(2);
  await stop();

  const unspoilt = { attempts: 0, last_error: null, locked_by: null, flags: { 'a/x': true } };
  expect(started).toEqual([{ key: 'first' }]);
  expect(await jobs()).toMatchObject([
    { ...unspoilt, key: 'third' },
    { ...unspoilt, key: 'second' },
  ]);
});

/** How a team causes `count` jobs of each kind. */
const causes = {
  async resolve_stack(team, count) {
    const stackOf = (n) => `Error\n    at handler${n} (pages/p${n}/index.js:1:1)`;
    const crashes = Array.from({ length: count }, (_, n) =>
      crashOf(launch(), { stack: stackOf(n) }),
    );
    await report(platform, team, crashes);
  },
  async gather_evidence(team, count) {
    for (let n = 0; n < count; n++) {
      const versionId = await addVersion(platform, team, `1.0.${n}`, 'ready');
      await transact(platform, systemActor, (write) => askForEvidence(write, versionId));
    }
  },
  async check_version(team, count) {
    const token = await tokenFor(platform, team.developer);
    for (let n = 0; n < count; n++) {
      const address = `${url}/api/v1/programs/${team.appid}/versions?version=1.0.${n}`;
      await send(address, { token, body: zipOf(programFiles()) });
    }
  },
};

test.for(Object.keys(causes))("another team's %s starts beside the first of five", async (task) => {
  const busy = await addTenant(platform);
  const quiet = { ...busy, ...(await addTeam(platform, busy.superappId)) };
  await causes[task](busy, 5);
  await causes[task](quiet, 1);

  const queued = await db.execute(sql`
    select payload from graphile_worker._private_jobs join graphile_worker.jobs using (id)
    where task_identifier = ${task} order by id`);
  const { started, stop } = await holdJobs(task, { size: 1, spare: 1 });
  await until(() => started.length === 2).finally(stop);

  expect(started).toEqual([queued[0].payload, queued[5].payload]);
});

test("ten hanging webhooks delay no other tenant's, and their waiting jobs are left alone", async () => {
  const [noisy, quiet] = [await addTenant(platform), await addTenant(platform)];
  const hanging = await startPeer(platform, () => undefined);
  const healthy = await startPeer(platform, () => 'ok');

  async function sendTo({ teamId: placeId, owner }, peer, times) {
    const webhook = { placeId, name: 'Hook', url: peer.url, events: ['order.closed'] };
    const { id: webhookId } = await createWebhook(platform, owner, webhook);
    for (let n = 0; n < times; n++) await sendTestWebhook(platform, owner, { webhookId });
  }
  for (let n = 0; n < 10; n++) await sendTo(noisy, hanging, 12);
  const queued = (await jobs()).map(({ id }) => id);

  const worker = await startWorker(platform);
  try {
    await until(() => hanging.requests.length >= 20);
    await sendTo(quiet, healthy, 10);
    await until(() => healthy.requests.length === 10);

    // None of the hanging ones has ended, and none was put back to be fetched again.
    const left = (await jobs()).filter(({ flags }) => flags?.[noisy.superappId]);
    expect(left.map(({ id }) => id)).toEqual(queued);
    expect(hanging.requests.length).toBeLessThanOrEqual(24);
  } finally {
    await hanging.close();
    await worker.stop();
  }
});
