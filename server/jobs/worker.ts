import { EventEmitter } from 'node:events';
import { type JobHelpers, parseCronItems, run, type TaskList } from 'graphile-worker';
import { expireAnalytics } from '@/server/analytics/expire-analytics';
import { resolveStack } from '@/server/crashes/resolve-stack';
import { beatAndFreeAbandonedJobs, type Jobs, queueLogger } from '@/server/db/queue';
import { attemptDelivery } from '@/server/deliveries/attempt-delivery';
import { gatherEvidence } from '@/server/evidence/gather-evidence';
import { followOrder } from '@/server/orders/follow-order';
import type { Platform } from '@/server/platform';
import { judgeRollout, tendRollouts } from '@/server/rollouts/tend-rollouts';
import { assessSubmission } from '@/server/submissions/assess-submission';
import { expireRows } from '@/server/upkeep/expire-rows';
import { checkVersion } from '@/server/versions/check-version';

/** The signal tells a long job that the server is stopping. */
type Handlers = {
  [Name in keyof Jobs]?: (
    platform: Platform,
    job: Jobs[Name],
    stopping: AbortSignal,
  ) => Promise<void>;
};

interface Pool {
  concurrency: number;
  handlers: Handlers;
  /** Jobs that recur, with their times in cron's notation. */
  recurring?: { task: keyof Jobs; match: string }[];
}

/** Work that needs a processor and work that waits on the network never queue behind each other. */
const pools: Pool[] = [
  {
    concurrency: 2,
    handlers: {
      check_version: checkVersion,
      assess_submission: assessSubmission,
      expire_rows: expireRows,
    },
    recurring: [{ task: 'expire_rows', match: '*/10 * * * *' }],
  },
  // A halt must not wait for an upload's checks.
  {
    concurrency: 2,
    handlers: { judge_rollout: judgeRollout, tend_rollouts: tendRollouts },
    recurring: [{ task: 'tend_rollouts', match: '* * * * *' }],
  },
  {
    concurrency: 1,
    handlers: { resolve_stack: resolveStack, expire_analytics: expireAnalytics },
    recurring: [{ task: 'expire_analytics', match: '17 */6 * * *' }],
  },
  // One browser at a time.
  { concurrency: 1, handlers: { gather_evidence: gatherEvidence } },
  { concurrency: 20, handlers: { deliver: attemptDelivery } },
  { concurrency: 6, handlers: { follow_order: followOrder } },
];

function tasksFor(platform: Platform, handlers: Handlers): TaskList {
  const tasks = Object.entries(handlers).map(([name, handle]) => [
    name,
    async (payload: unknown, { abortSignal }: JobHelpers) => {
      try {
        await handle(platform, payload as never, abortSignal);
      } catch (error) {
        if (abortSignal.aborted) throw new Error(`${name} was interrupted`);

        // The queue would store and log the message, which may quote a query's parameters.
        platform.log.error({ err: error, job: name }, 'A job failed and will be tried again');
        throw new Error(`${name} failed; the cause is in the log`);
      }
    },
  ]);
  return Object.fromEntries(tasks);
}

async function startPool(platform: Platform, { concurrency, handlers, recurring = [] }: Pool) {
  const events = new EventEmitter();
  let heartbeat: NodeJS.Timeout | undefined;

  events.once('pool:create', ({ workerPool }: { workerPool: { id: string } }) => {
    const beat = () =>
      beatAndFreeAbandonedJobs(platform.db, workerPool.id).catch((error) => {
        platform.log.warn({ err: error }, 'The worker could not reach the database');
      });

    void beat();
    heartbeat = setInterval(beat, 2000);
  });

  const runner = await run({
    connectionString: platform.databaseUrl,
    taskList: tasksFor(platform, handlers),
    parsedCronItems: parseCronItems(recurring),
    concurrency,
    maxPoolSize: 4,
    pollInterval: 1000,
    noHandleSignals: true,
    gracefulShutdownAbortTimeout: 100,
    logger: queueLogger(platform.log),
    events,
  });

  return async () => {
    await runner.stop();
    clearInterval(heartbeat);
  };
}

export async function startWorker(platform: Platform): Promise<{ stop(): Promise<void> }> {
  const stops = await Promise.all(pools.map((pool) => startPool(platform, pool)));

  return {
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
    },
  };
}
