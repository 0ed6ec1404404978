import { and, eq, isNotNull, isNull, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { byAge, keyset, listFields, matches } from '@/server/core/db/paging';
import { Refusal } from '@/server/core/errors/refusal';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { jobState, queuedJobs } from './queued-jobs';

const hasFailed = and(isNotNull(queuedJobs.lastError), isNull(queuedJobs.lockedAt));

const jobInput = z.object({ job: z.int().min(1) });

export const listFailedJobs = operation({
  input: z.object(listFields),
  access: platformAdmin,
  async run({ db, input }) {
    const { id, task, attempts, maxAttempts, lastError, runAt, createdAt } = queuedJobs;
    const { key, where, orderBy, limit, page } = keyset(byAge(id), input);
    const shown = { id, task, attempts, maxAttempts, lastError, runAt, createdAt };

    return page(
      await db
        .select({ ...shown, state: jobState, pageKey: key })
        .from(queuedJobs)
        .where(and(hasFailed, matches(input.search, task, lastError), where))
        .orderBy(...orderBy)
        .limit(limit),
    );
  },
});

/** Makes failed jobs due now, with all their attempts again. Returns their kinds. */
async function requeue({ tx }: Write, which?: SQL): Promise<string[]> {
  const jobs = await tx
    .select({ id: queuedJobs.id, task: queuedJobs.task })
    .from(queuedJobs)
    .where(and(hasFailed, which));

  const ids = `{${jobs.map(({ id }) => id).join()}}`;
  await tx.execute(sql`
    select from graphile_worker.reschedule_jobs(${ids}::text::bigint[], run_at => now(), attempts => 0)`);
  return jobs.map(({ task }) => task);
}

export const retryJob = operation({
  input: jobInput,
  access: platformAdmin,
  run: ({ input: { job }, transact }) =>
    transact(async (write) => {
      const [task] = await requeue(write, eq(queuedJobs.id, job));
      if (!task) throw new Refusal('conflict.job_not_failed');

      const target = { id: `job_${job}`, name: task };
      await write.audit({ action: 'job.retry', tenancy: null, target });
      return { count: 1 };
    }),
});

export const retryAllJobs = operation({
  input: z.object({}),
  access: platformAdmin,
  run: ({ transact }) =>
    transact(async (write) => {
      const tasks = await requeue(write);
      if (tasks.length === 0) return { count: 0 };

      const target = { id: 'jobs', name: [...new Set(tasks)].sort().join(', ') };
      const after = { count: tasks.length };
      await write.audit({ action: 'job.retry_all', tenancy: null, target, after });
      return after;
    }),
});
