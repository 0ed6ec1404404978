import { sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { countWhere } from '@/server/core/db/count-where';
import { jobState, queuedJobs } from './queued-jobs';
import type { JobState } from './vocabulary';

const countOf = (state: JobState) => countWhere(sql`${jobState} = ${state}`);

/** The depth of the queue, for each kind of job that is in it. */
export function countJobs(db: Queryable) {
  const oldestDue = sql`min(${queuedJobs.runAt}) filter (where ${jobState} = 'waiting')`;

  return db
    .select({
      task: queuedJobs.task,
      waiting: countOf('waiting'),
      running: countOf('running'),
      scheduled: countOf('scheduled'),
      retrying: countOf('retrying'),
      failed: countOf('failed'),
      waitSeconds: sql`coalesce(floor(extract(epoch from now() - ${oldestDue})), 0)`.mapWith(
        Number,
      ),
    })
    .from(queuedJobs)
    .where(sql`${jobState} is not null`)
    .groupBy(queuedJobs.task)
    .orderBy(queuedJobs.task);
}
