import { setTimeout as sleep } from 'node:timers/promises';
import type { JobHelpers, Task } from 'graphile-worker';
import { metricsOf } from '@/server/admin/monitoring/metrics';
import { expireBlobs } from '@/server/admin/retention/expire-blobs';
import { expireRows } from '@/server/admin/retention/expire-rows';
import { resolveStack } from '@/server/analytics/crashes/resolve-stack';
import { tellRegression } from '@/server/analytics/crashes/tell-regression';
import { eraseTraces } from '@/server/analytics/usage/erase-traces';
import { expireAnalytics } from '@/server/analytics/usage/expire-analytics';
import { followOrder } from '@/server/commerce/orders/follow-order';
import type { Jobs } from '@/server/core/db/queue';
import { summariseError } from '@/server/core/log';
import type { Platform } from '@/server/core/platform';
import { gatherEvidence } from '@/server/publishing/evidence/gather-evidence';
import { judgeRollout, tendRollouts } from '@/server/publishing/releases/tend-rollouts';
import { assessSubmission } from '@/server/publishing/submissions/assess-submission';
import { checkVersion } from '@/server/publishing/versions/check-version';
import { offerReset } from '@/server/tenancy/mail/forgot-password';
import { sendMail } from '@/server/tenancy/mail/send-mail';
import { restoreOnHold } from '@/server/tenancy/restores/restore-hold';
import { attemptDelivery } from '@/server/workflow/deliveries/attempt-delivery';
import { keepPool } from './keep-pool';
import type { JobLimits } from './take-turns';

/** The signal tells a long job that the server is stopping. */
type Handlers = {
  [Name in keyof Jobs]?: (
    platform: Platform,
    job: Jobs[Name],
    stopping: AbortSignal,
  ) => Promise<void>;
};

interface Pool {
  limits: JobLimits;
  handlers: Handlers;
  /** Jobs that recur, with their times in cron's notation. */
  recurring?: { task: keyof Jobs; match: string }[];
}

/** Work that needs a processor and work that waits on the network never queue behind each other. */
const pools: Pool[] = [
  {
    limits: { size: 2, sharedSize: 1, spare: 1 },
    handlers: {
      check_version: checkVersion,
      assess_submission: assessSubmission,
      expire_rows: expireRows,
    },
    recurring: [{ task: 'expire_rows', match: '*/10 * * * *' }],
  },
  // A halt must not wait for an upload's checks.
  {
    limits: { size: 2, spare: 1 },
    handlers: {
      judge_rollout: judgeRollout,
      tend_rollouts: tendRollouts,
      tell_regression: tellRegression,
    },
    recurring: [{ task: 'tend_rollouts', match: '* * * * *' }],
  },
  {
    limits: { size: 1, spare: 1 },
    handlers: {
      resolve_stack: resolveStack,
      expire_blobs: expireBlobs,
    },
    recurring: [{ task: 'expire_blobs', match: '43 */12 * * *' }],
  },
  // These wait for ClickHouse, which may take long.
  {
    limits: { size: 2, spare: 0 },
    handlers: { expire_analytics: expireAnalytics, erase_traces: eraseTraces },
    recurring: [{ task: 'expire_analytics', match: '17 */6 * * *' }],
  },
  // Each of these is a browser.
  { limits: { size: 1, spare: 1 }, handlers: { gather_evidence: gatherEvidence } },
  { limits: { size: 3, spare: 1 }, handlers: { send_mail: sendMail, offer_reset: offerReset } },
  { limits: { size: 20, spare: 4 }, handlers: { deliver: attemptDelivery } },
  { limits: { size: 6, spare: 2 }, handlers: { follow_order: followOrder } },
];

function tasksFor(platform: Platform, handlers: Handlers): Record<string, Task> {
  const { jobRuns } = metricsOf(platform);

  const tasks = Object.entries(handlers).map(([task, handle]) => [
    task,
    async (payload: unknown, { job, abortSignal }: JobHelpers) => {
      try {
        await handle(platform, payload as never, abortSignal);
        jobRuns.inc({ task, outcome: 'done' });
      } catch (error) {
        jobRuns.inc({ task, outcome: abortSignal.aborted ? 'interrupted' : 'failed' });
        if (abortSignal.aborted) throw new Error(`${task} was interrupted`);

        platform.log.error({ err: error, job: task, jobId: job.id }, 'A job failed');
        throw new Error(summariseError(error));
      }
    },
  ]);
  return Object.fromEntries(tasks);
}

/** All that a restored copy runs while it is on hold. No other job's effect is known to stay inside it. */
const localJobs: (keyof Jobs)[] = [
  'check_version',
  'gather_evidence',
  'assess_submission',
  'judge_rollout',
  'tend_rollouts',
  'resolve_stack',
  'tell_regression',
];

const isLocal = (task: string) => localJobs.some((local) => local === task);

/** Returns the function that stops them. */
async function startPools(platform: Platform, mayRun: (task: string) => boolean) {
  const plans = pools.map(({ limits, handlers, recurring = [] }) => ({
    limits,
    recurring: recurring.filter(({ task }) => mayRun(task)),
    taskList: tasksFor(
      platform,
      Object.fromEntries(Object.entries(handlers).filter(([task]) => mayRun(task))),
    ),
  }));
  const stops = await Promise.all(
    plans
      .filter(({ taskList }) => Object.keys(taskList).length > 0)
      .map((plan) => keepPool(platform, plan)),
  );

  return async () => {
    await Promise.all(stops.map((stop) => stop()));
  };
}

/** Starts the other jobs once the hold is lifted. */
async function startAfterHold(platform: Platform, signal: AbortSignal) {
  while (await sleep(1000, true, { signal }).catch(() => false)) {
    try {
      if (!(await restoreOnHold(platform)))
        return await startPools(platform, (task) => !isLocal(task));
    } catch (error) {
      platform.log.warn({ err: error }, 'The worker could not reach the database');
    }
  }
}

export async function startWorker(platform: Platform): Promise<{ stop(): Promise<void> }> {
  if (!(await restoreOnHold(platform))) return { stop: await startPools(platform, () => true) };

  platform.log.warn(
    'This restored copy sends and deletes nothing. If it is the live one, run `atrium confirm-restore`',
  );
  const stopLocal = await startPools(platform, isLocal);
  const stopping = new AbortController();
  const others = startAfterHold(platform, stopping.signal);

  return {
    async stop() {
      stopping.abort();
      await Promise.all([stopLocal(), others.then((stop) => stop?.())]);
    },
  };
}
