import { describe, expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { judge } from './gate';
import { tallyEvent } from './tally-user';

const usual = { crashRate: 0.01, launches: 1, cachedShare: 1, slowness: 1 };

/**
 * Sends users through the gate's own counting and test, and looks after every 300 of them.
 * Each phase is a stage that lasts an hour. Returns the last verdict.
 */
function simulate(seed, phases) {
  const random = seededRandom(seed);
  const stages = phases.map(({ percent }, index) => ({ percent, at: index * HOUR }));
  const rollout = { version: 'new', liveVersion: 'old', stages };

  const cells = [];
  const tallies = [];
  function count({ measure, stratum, side, band }, phase) {
    cells[phase] ??= { staged: {}, live: {} };
    cells[phase][side][measure] ??= [];

    const bands = cells[phase][side][measure];
    if (!bands[band]) {
      bands[band] = { measure, stratum, side, band, count: 0 };
      tallies.push(bands[band]);
    }
    bands[band].count += 1;
  }

  let verdict = null;
  let stagedUsers = 0;

  for (const [index, phase] of phases.entries()) {
    const at = index * HOUR;
    const habits = { staged: { ...usual, ...phase.staged }, live: { ...usual, ...phase.live } };

    for (let user = 1; user <= phase.users; user++) {
      const side = random.chance(phase.percent / 100) ? 'staged' : 'live';
      const { crashRate, launches, cachedShare, slowness } = habits[side];
      const record = { launches: 0 };
      if (side === 'staged') stagedUsers += 1;

      for (let launch = 0; launch < launches; launch++) {
        const start = random.chance(cachedShare) ? 'cached' : 'download';
        const durationMs = random.around((start === 'cached' ? 450 : 2200) * slowness);
        const events = [{ type: 'launch', at, start, durationMs }];
        if (random.chance(crashRate)) events.push({ type: 'crash', at });

        for (const event of events) {
          for (const tally of tallyEvent(rollout, side, record, event)) count(tally, index);
        }
      }

      if (user % 300 > 0 && user < phase.users) continue;
      verdict = { ...judge(tallies), stagedUsers };
      if (isHalted(verdict)) return verdict;
    }
  }
  return verdict;
}

const isHalted = ({ finding }) => finding === 'crashes' || finding === 'slow_starts';

const runs = (count, phases) => Array.from({ length: count }, (_, n) => simulate(n + 1, phases));
const halts = (count, phases) => runs(count, phases).filter(isHalted).length;

describe('at a 10% stage', () => {
  test('at most 1.5% of 1,000 harmless releases are halted', { timeout: 180_000 }, () => {
    const halted = halts(1000, [{ percent: 10, users: 15_000 }]);

    console.info(`${halted} of 1,000 harmless releases were halted`);
    expect(halted).toBeLessThanOrEqual(15);
  });

  test('a rise from 1% to 3% is halted within 1,500 users in 95% of runs', {
    timeout: 180_000,
  }, () => {
    const needed = runs(1000, [{ percent: 10, users: 16_000, staged: { crashRate: 0.03 } }])
      .filter(({ finding, stagedUsers }) => finding === 'crashes' && stagedUsers <= 1500)
      .map(({ stagedUsers }) => stagedUsers)
      .sort((a, b) => a - b);

    console.info(`${needed.length} of 1,000 were halted in time, half by ${needed[500]} users`);
    expect(needed.length).toBeGreaterThanOrEqual(950);
  });

  test('a cold start that takes twice as long is halted', () => {
    const verdicts = runs(20, [{ percent: 10, users: 2000, staged: { slowness: 2 } }]);
    expect(verdicts.map(({ finding }) => finding)).toEqual(Array(20).fill('slow_starts'));
  });
});

describe('a harmless release is not halted', () => {
  const outage = { crashRate: 0.3 };

  test.for([
    ['at 99%', [{ percent: 99, users: 6000 }]],
    [
      'when its users have launched more often',
      [{ percent: 90, users: 3000, staged: { launches: 8 } }],
    ],
    [
      'when all its starts need a download',
      [{ percent: 10, users: 3000, staged: { cachedShare: 0 }, live: { cachedShare: 0.9 } }],
    ],
    ['when it starts a tenth slower', [{ percent: 50, users: 6000, staged: { slowness: 1.1 } }]],
    [
      'when an outage hits both sides just after a rise',
      [
        { percent: 2, users: 5000 },
        { percent: 50, users: 1000, staged: outage, live: outage },
      ],
    ],
  ])('%s', ([, phases]) => {
    expect(halts(30, phases)).toBeLessThanOrEqual(1);
  });
});

test('with nobody on the live side there is no verdict, however many crash', () => {
  const verdict = simulate(1, [{ percent: 100, users: 3000, staged: { crashRate: 0.5 } }]);
  expect(verdict).toMatchObject({ finding: 'waiting', evidence: { crashes: expect.closeTo(0) } });
});

test('a few live users are enough to expose a disaster at 99%', () => {
  expect(halts(10, [{ percent: 99, users: 6000, staged: { crashRate: 0.5 } }])).toBe(10);
});

test('four users cannot halt a release, however small its stage', () => {
  const tally = (measure, side, count) => ({ measure, side, count, stratum: '0.0', band: 0 });
  const findingAfter = (users) =>
    judge([
      tally('launch', 'live', 50_000),
      tally('launch', 'staged', users),
      tally('crash', 'staged', users),
    ]).finding;

  expect([findingAfter(4), findingAfter(5)]).toEqual(['waiting', 'crashes']);
});
