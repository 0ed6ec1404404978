import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FairPool } from './fair-pool';
import { FairQueue } from './fair-queue';

/** A pool whose tasks end when the test says. `a/x 2` is the second task of team x in superapp a. */
function watchedPool(limits) {
  const pool = new FairPool({ spare: 0, maxWaiting: 100, ...limits });
  const seen = { started: [], refused: [], running: [] };
  const counts = {};

  async function ask(party, times = 1) {
    for (let n = 0; n < times; n++) {
      counts[party] = (counts[party] ?? 0) + 1;
      const name = `${party} ${counts[party]}`;
      const work = () =>
        new Promise((end) => {
          seen.started.push(name);
          seen.running.push(end);
        });
      pool.run(party.split('/'), work).catch((refusal) => seen.refused.push({ name, refusal }));
    }
    await settle();
  }

  async function endOldest(times = 1) {
    for (let n = 0; n < times; n++) {
      seen.running.shift()?.();
      await settle();
    }
  }
  return { ...seen, ask, endOldest };
}

test('a party that is alone uses the whole pool, in order, and none of the spare places', async () => {
  const { ask, started, endOldest } = watchedPool({ size: 3, spare: 1 });

  await ask('a/x', 5);
  expect(started).toEqual(['a/x 1', 'a/x 2', 'a/x 3']);
  await endOldest();
  expect(started.slice(3)).toEqual(['a/x 4']);
});

test('superapps take turns, and so do the teams within each', async () => {
  const { ask, started, endOldest } = watchedPool({ size: 1 });

  for (const party of ['a/x', 'a/y', 'a/z', 'b/w']) await ask(party, 4);
  await endOldest(7);

  expect(started.map((name) => name.slice(0, 3)).join(' ')).toBe('a/x b/w a/y b/w a/z b/w a/x b/w');
});

test('a newcomer starts at once in a full pool, and teams cannot use up another superapp’s place', async () => {
  const { ask, started } = watchedPool({ size: 2, spare: 1 });

  for (const party of ['a/x', 'a/y', 'a/z', 'b/w', 'c/v']) await ask(party, 5);

  expect(started).toEqual(['a/x 1', 'a/x 2', 'a/y 1', 'b/w 1']);
});

test('a party with a backlog leaves room for a neighbour who was there a moment ago', async () => {
  const { ask, started, running, endOldest } = watchedPool({ size: 2, sharedSize: 1, spare: 1 });

  await ask('a/x', 5);
  await ask('b/w');
  await endOldest(3);

  expect([started, running.length]).toEqual([['a/x 1', 'a/x 2', 'b/w 1', 'a/x 3'], 1]);
});

test('a full queue refuses the newest task of the party with the most waiting', async () => {
  const { ask, refused } = watchedPool({ size: 1, maxWaiting: 4 });

  await ask('a/x', 6);
  await ask('a/y');
  await ask('b/w');

  expect(refused.map(({ name }) => name)).toEqual(['a/x 6', 'a/x 5', 'a/x 4']);
  expect(refused[0].refusal).toMatchObject({ code: 'server_busy', status: 429 });
  expect(refused[0].refusal.extras.retryAfter).toBeGreaterThan(0);
});

test('a task that fails gives its place back', async () => {
  const pool = new FairPool({ size: 1, spare: 0, maxWaiting: 1 });

  await expect(pool.run(['a'], () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await pool.run(['a'], async () => 'ran')).toBe('ran');
});

test('turns go by cost, so that small items are not outweighed by large ones', () => {
  const queue = new FairQueue(1000);
  for (let n = 0; n < 3; n++) queue.add(['large'], 'L', 30);
  for (let n = 0; n < 6; n++) queue.add(['small'], 's', 10);

  let order = '';
  for (let turn = queue.take(); turn; turn = queue.take()) {
    order += turn.item;
    turn.end();
  }
  expect(order).toBe('LsssLsssL');
});

test('in any order of events the limits hold, and each task runs or is refused once', async () => {
  const step = fc.constantFrom('a/x', 'a/x', 'a/y', 'a/z', 'b/w', 'c/v', 'end', 'end');

  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
      const pool = watchedPool({ size: 2, spare: 1, maxWaiting: 5 });
      const settled = () => [...pool.started, ...pool.refused.map(({ name }) => name)];
      let asked = 0;

      for (const party of steps) {
        if (party !== 'end') asked++;
        await (party === 'end' ? pool.endOldest() : pool.ask(party));

        expect(pool.running.length).toBeLessThanOrEqual(4);
        expect(asked - settled().length).toBeLessThanOrEqual(pool.running.length < 2 ? 0 : 5);
      }
      await pool.endOldest(9);
      expect([settled().length, new Set(settled()).size]).toEqual([asked, asked]);
    }),
    { seed: 1, numRuns: 100 },
  );
});
