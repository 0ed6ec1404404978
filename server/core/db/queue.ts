import { sql } from 'drizzle-orm';
import { Logger as QueueLogger } from 'graphile-worker';
import type { Logger } from 'pino';
import type { Locale } from '@/messages/locales';
import { flagsOf } from '@/server/core/pools/job-flags';
import type { Party } from '@/server/core/pools/party';
import type { Queryable } from './connect';
import { prepared } from './prepared';
import { workerHeartbeats } from './tables';
import { editQuery } from './tls-mode';

/** Every kind of job with its payload. A job may run more than once, so each must be repeatable. */
export interface Jobs {
  check_version: { versionId: string };
  gather_evidence: { versionId: string };
  assess_submission: { versionId: string; mayApprove: boolean };
  send_mail: { mailId: string; failures: number };
  offer_reset: { sealedEmail: string; locale?: Locale };
  deliver: { deliveryId: string; turn: number };
  follow_order: { orderId: string; round: number; lastLook?: boolean };
  expire_rows: unknown;
  expire_blobs: unknown;
  expire_analytics: unknown;
  erase_traces: unknown;
  judge_rollout: { rolloutId: string };
  tend_rollouts: unknown;
  tell_regression: { crashId: string };
  resolve_stack: { crashId: string };
}

interface JobOptions {
  /** Whom the job is done for. Jobs without one take their turns by kind. */
  party?: Party;
  delayMs?: number;
  /** While a job with the same key waits, a second one adds nothing and does not delay it. */
  key?: string;
}

export async function enqueue<Name extends keyof Jobs>(
  db: Queryable,
  name: Name,
  payload: Jobs[Name],
  { party = [name], delayMs = 0, key }: JobOptions = {},
): Promise<void> {
  await prepared(db).execute(sql`
    select graphile_worker.add_job(
      ${name},
      ${JSON.stringify(payload)}::json,
      run_at => now() + make_interval(secs => ${delayMs / 1000}),
      job_key => ${key ?? null},
      job_key_mode => 'preserve_run_at',
      flags => string_to_array(${flagsOf(party).join(' ')}, ' ')
    )`);
}

/** Whether a job with this key waits, and will not start for at least this long. */
export async function isDueLater(db: Queryable, key: string, marginMs: number): Promise<boolean> {
  const waiting = await prepared(db).execute(sql`
    select from graphile_worker.jobs
    where key = ${key} and attempts = 0
      and run_at > clock_timestamp() + make_interval(secs => ${marginMs / 1000})`);

  return waiting.length > 0;
}

/**
 * Marks this worker pool alive, and frees the jobs of pools that have been silent for ten seconds.
 * On its own, the queue would leave a killed process's jobs locked for four hours.
 */
export async function beatAndFreeAbandonedJobs(db: Queryable, poolId: string): Promise<void> {
  await db
    .insert(workerHeartbeats)
    .values({ poolId, seenAt: sql`now()` })
    .onConflictDoUpdate({ target: workerHeartbeats.poolId, set: { seenAt: sql`now()` } });

  await db.execute(sql`
    with silent as (
      delete from ${workerHeartbeats} where seen_at < now() - interval '10 seconds'
      returning pool_id
    )
    select graphile_worker.force_unlock_workers(array_agg(pool_id)) from silent having count(*) > 0`);
}

/** The same for a pool that was killed before its first heartbeat. It reads every job, so it runs seldom. */
export async function freeOrphanedJobs(db: Queryable): Promise<void> {
  await db.execute(sql`
    select graphile_worker.force_unlock_workers(array_agg(distinct locked_by))
    from graphile_worker.jobs
    where locked_at < now() - interval '1 minute' and locked_by not in (select pool_id from ${workerHeartbeats})
    having count(*) > 0`);
}

/** The database's address for the queue's driver, which then reads `sslmode` as ours does. */
export function queueUrl(url: string, timeoutSeconds = 0): string {
  return editQuery(url, (query) => {
    query.set('uselibpqcompat', 'true');
    if (timeoutSeconds > 0) query.set('query_timeout', String(timeoutSeconds * 1000));
  });
}

export function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(() => (level, message) => {
    log[level === 'error' ? 'error' : 'debug'](message);
  });
}
