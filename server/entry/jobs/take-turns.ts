import type { Worker, WorkerEvents } from 'graphile-worker';
import { FairPool, type PoolLimits } from '@/server/core/pools/fair-pool';
import type { Backlog } from '@/server/core/pools/fair-queue';
import { flagOf } from '@/server/core/pools/job-flags';

/*
 * The queue hands out the oldest job. To share a pool fairly, workers fetch one job of each party
 * ahead, and those wait in a `FairPool`. The party's other jobs are skipped by their flags, and
 * stay in the database untouched.
 */

export type JobLimits = Pick<PoolLimits, 'size' | 'sharedSize' | 'spare'>;

/** A superapp may have half of the jobs that are fetched ahead, and one of its teams a quarter. */
const maxFetchedAhead = 64;
const maxLevels = 3;

/**
 * Lets one idle worker at a time look for a job, and parks the others. If all looked at once, one
 * party's jobs could occupy them all before any was known to be waiting.
 */
function keepOneLookout(events: WorkerEvents) {
  const parked: (() => void)[] = [];
  let lookout: Worker | undefined;
  let mayLook = true;
  let isStopping = false;

  const lookAgain = () => {
    mayLook = true;
  };

  events.on('worker:getJob:start', ({ worker }) => {
    lookout = worker;
  });
  events.on('worker:getJob:empty', lookAgain);
  events.on('worker:getJob:error', lookAgain);

  events.on('job:start', () => {
    lookout = undefined;
    (parked.shift() ?? lookAgain)();
  });

  // What was skipped may now be wanted. This comes before the worker that has finished asks to
  // look, so it is that one which is parked.
  events.on('job:complete', () => {
    if (!isStopping) lookout?.nudge();
  });

  events.on('worker:release', ({ worker }) => {
    isStopping = true;
    // A parked worker would never end by itself.
    if (worker !== lookout && !worker.getActiveJob()) worker.release(true);
  });

  return async function becomeLookout(): Promise<void> {
    if (mayLook) mayLook = false;
    else await new Promise<void>((resolve) => parked.push(resolve));
  };
}

/** For one runner of the queue: its options, and the pool through which its tasks must run. */
export function takeTurns(limits: JobLimits, events: WorkerEvents) {
  const concurrency = limits.size + limits.spare * maxLevels + maxFetchedAhead;
  const pool = new FairPool({ ...limits, maxWaiting: concurrency });
  const becomeLookout = keepOneLookout(events);

  const hasEnough = (group: Backlog) =>
    group.isWhole || group.waiting >= maxFetchedAhead / 2 ** group.party.length;

  async function forbiddenFlags(): Promise<string[]> {
    await becomeLookout();
    return pool
      .backlog()
      .filter(hasEnough)
      .map(({ party }) => flagOf(party));
  }

  return { pool, options: { concurrency, forbiddenFlags } };
}
