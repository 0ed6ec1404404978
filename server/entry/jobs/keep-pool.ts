import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CronItem, type JobHelpers, parseCronItems, run, type Task } from 'graphile-worker';
import {
  beatAndFreeAbandonedJobs,
  enqueue,
  type Jobs,
  queueLogger,
  queueUrl,
} from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { partyOfJob } from '@/server/core/pools/job-flags';
import { type JobLimits, takeTurns } from './take-turns';

interface PoolPlan {
  limits: JobLimits;
  taskList: Record<string, Task>;
  recurring: CronItem[];
}

/** Queues a job that was fetched and never begun again, in its old place and with no failure. */
function handBack({ db }: Platform, { job }: JobHelpers): Promise<void> {
  return enqueue(db, job.task_identifier as keyof Jobs, job.payload, {
    party: partyOfJob(job),
    delayMs: job.run_at.getTime() - Date.now(),
    key: job.key ?? undefined,
  });
}

async function startPool(platform: Platform, { limits, taskList, recurring }: PoolPlan) {
  const events = new EventEmitter();
  const { pool, options } = takeTurns(limits, events);
  let isStopping = false;

  function inTurn(task: Task): Task {
    return (payload, helpers) =>
      pool.run(partyOfJob(helpers.job), async () => {
        await (isStopping ? handBack(platform, helpers) : task(payload, helpers));
      });
  }

  let heartbeat: NodeJS.Timeout | undefined;
  let lastBeat: Promise<void> | undefined;

  events.once('pool:create', ({ workerPool }: { workerPool: { id: string } }) => {
    function beat() {
      lastBeat = beatAndFreeAbandonedJobs(platform.db, workerPool.id).catch((error) => {
        platform.log.warn({ err: error }, 'The worker could not reach the database');
      });
    }

    beat();
    heartbeat = setInterval(beat, 2000);
  });

  // After either, the database may hold a job as locked that nobody here is running.
  const lostTouch = Promise.race([
    once(events, 'pool:fatalError'),
    once(events, 'worker:getJob:error'),
  ]);

  const runner = await run({
    connectionString: queueUrl(platform.databaseUrl, platform.settings.databaseTimeoutSeconds),
    taskList: Object.fromEntries(
      Object.entries(taskList).map(([name, task]) => [name, inTurn(task)]),
    ),
    parsedCronItems: parseCronItems(recurring),
    ...options,
    maxPoolSize: 4,
    pollInterval: 1000,
    noHandleSignals: true,
    gracefulShutdownAbortTimeout: 100,
    logger: queueLogger(platform.log),
    events,
    // Only in batches does the queue catch a failure to record a job's end. Otherwise that is an
    // unhandled rejection, which ends the process.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  const ended = runner.promise.catch(() => {});

  return {
    broken: Promise.race([lostTouch, ended]),
    async stop() {
      isStopping = true;
      // It refuses when it has stopped by itself.
      await runner.stop().catch(() => {});
      await ended;
      clearInterval(heartbeat);
      // The database is closed next. It is not waited for if it does not answer.
      await Promise.race([lastBeat, sleep(1000, null, { ref: false })]);
    },
  };
}

/**
 * Runs a pool of workers, and replaces it whenever it loses the database. The old pool's heartbeat
 * ends with it, which frees the jobs that it held. Returns the function that stops it for good.
 */
export async function keepPool(platform: Platform, plan: PoolPlan): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopAsked = once(signal, 'abort');

  async function startAgain() {
    while (await sleep(1000, true, { signal }).catch(() => false)) {
      try {
        return await startPool(platform, plan);
      } catch (error) {
        platform.log.debug({ err: error }, 'A pool of workers could not start yet');
      }
    }
    return null;
  }

  async function supervise(first: Awaited<ReturnType<typeof startPool>>) {
    for (let pool: typeof first | null = first; pool; pool = await startAgain()) {
      await Promise.race([pool.broken, stopAsked]);
      if (!signal.aborted) {
        const jobs = Object.keys(plan.taskList);
        platform.log.warn({ jobs }, 'A pool of workers lost the database, and will start again');
      }
      await pool.stop();
    }
  }

  const supervising = supervise(await startPool(platform, plan));

  return () => {
    stopping.abort();
    return supervising;
  };
}
