import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { lockStore } from '@/server/analytics/store/store-row';
import { addConnectedTenant, userTokenFor } from '@/server/testing/connected-tenant';
import { launch, post } from '@/server/testing/events';
import { addTeam, addTenant, race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { eventWriterOf } from './event-writer';
import { IngestQueue } from './ingest-queue';
import { maxExplainedEvents } from './limits';
import { readBatch } from './read-batch';

const { platform, startReplica } = await startTestPlatform();

const launches = (count) => Array.from({ length: count }, () => launch());

test('anonymous events that fill the queue cost nobody else a batch', async () => {
  const noisy = await addConnectedTenant(platform);
  const [neighbour, stranger] = [
    await addTeam(platform, noisy.superappId),
    await addTenant(platform),
  ];
  const token = await userTokenFor(noisy.config);

  // While the store is locked, no batch can commit.
  const { flood, others } = await platform.db.transaction(async (tx) => {
    await lockStore(tx, 'commit');
    const flood = [];
    while (flood.length < 100 && !eventWriterOf(platform).crowding()) {
      flood.push(post(platform, noisy, launches(1000), { deviceId: `flood-${flood.length}` }));
      await sleep(20);
    }
    await expect.poll(() => eventWriterOf(platform).crowding(), { timeout: 20_000 }).toBeDefined();

    expect((await post(platform, noisy, launches(1))).json.error.code).toBe('ingest_busy');

    const others = Array.from({ length: 21 }, (_, n) =>
      post(platform, n % 3 ? neighbour : noisy, launches(100), { token, deviceId: `user-${n}` }),
    );
    others.push(post(platform, stranger, launches(100)));
    await Promise.race(flood);
    return { flood, others };
  });

  expect((await Promise.all(others)).map(({ json }) => json.accepted)).toEqual(Array(22).fill(100));
  expect(new Set((await Promise.all(flood)).map(({ status }) => status))).toEqual(
    new Set([200, 429]),
  );
});

test("a small batch is in the next commit, ahead of another team's backlog", async () => {
  const commits = [];
  const queue = new IngestQueue(async (batches) => {
    commits.push(batches.map(({ name }) => name));
    return batches;
  });
  const write = (team, count) => queue.write(['app', team], { name: team, events: Array(count) });

  await Promise.all([...Array.from({ length: 12 }, () => write('large', 1000)), write('small', 2)]);

  expect(commits[0]).toEqual(['large', 'small', ...Array(5).fill('large')]);
});

test('only the first invalid events of a batch are explained', async () => {
  const tenant = await addTenant(platform);
  const events = [...Array(999).fill({ id: 'x', type: 'nonsense' }), launch()];

  const { accepted, rejected } = (await post(platform, tenant, events)).json;
  const explained = rejected.filter(({ reason }) => reason.startsWith('type: Choose one of'));

  expect([accepted, rejected.length, explained.length]).toEqual([1, 999, maxExplainedEvents]);
  expect(rejected.at(-1)).toMatchObject({ id: 'x', code: 'invalid_input' });
});

test('a sender of batch after batch of invalid events gets 429, but not for a valid one', async () => {
  const { platform } = await startReplica();
  const tenant = await addTenant(platform);
  const replies = await Promise.all(
    Array.from({ length: 15 }, () => post(platform, tenant, Array(1000).fill(0))),
  );

  expect(replies.map(({ json }) => json.error?.code)).toContain('ingest_busy');
  expect(replies.filter(({ status }) => status === 200).length).toBeGreaterThanOrEqual(5);
  expect((await post(platform, tenant, launches(200))).json.accepted).toBe(200);
});

test.for([
  ['alone', [], 21],
  ['beside another', ['quiet'], 11],
])(
  'a sender %s gets so many long batches read, and 429 for the rest',
  async ([, others, taken]) => {
    const { platform } = await startReplica();
    const arrival = { now: Date.now(), timeZone: 'UTC', versions: new Set() };
    const read = (team, events) => readBatch(platform, ['app', team], events, arrival);
    const batch = launches(1000);

    for (const team of others) await read(team, launches(1));

    expect(await race(25, () => read('noisy', batch))).toEqual({
      ok: taken,
      ingest_busy: 25 - taken,
    });
  },
);
