import { pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from './columns';

export const workerHeartbeats = pgTable('worker_heartbeats', {
  poolId: text().primaryKey(),
  seenAt: instant().notNull(),
});
