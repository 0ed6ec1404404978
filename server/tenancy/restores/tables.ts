import { pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

/** Each time that this database was restored from a backup. */
export const restores = pgTable('restores', {
  id: text().primaryKey(),
  backupTakenAt: instant().notNull(),
  restoredAt: instant().notNull(),
  /** Until the operator says that this is the live installation, it may be a drill beside it. */
  confirmedAt: instant(),
});
