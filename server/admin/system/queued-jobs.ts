import { sql } from 'drizzle-orm';
import { bigint, integer, pgSchema, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import type { JobState } from './vocabulary';

/** The queue's public view. It is not in a `tables.ts`, since the queue migrates it by itself. */
export const queuedJobs = pgSchema('graphile_worker').table('jobs', {
  id: bigint({ mode: 'number' }).notNull(),
  task: text('task_identifier').notNull(),
  runAt: instant().notNull(),
  attempts: integer().notNull(),
  maxAttempts: integer().notNull(),
  lastError: text(),
  createdAt: instant().notNull(),
  lockedAt: instant(),
});

const { lockedAt, attempts, maxAttempts, runAt, lastError } = queuedJobs;

/** A running job that a newer one replaced has no attempts left, yet never failed: it has no state. */
export const jobState = sql<JobState | null>`case
  when ${lockedAt} is not null then 'running'
  when ${attempts} >= ${maxAttempts} then case when ${lastError} is not null then 'failed' end
  when ${runAt} <= now() then 'waiting'
  when ${lastError} is not null then 'retrying'
  else 'scheduled' end`;
