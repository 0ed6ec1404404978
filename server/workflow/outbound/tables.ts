import { pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { hostUses } from './vocabulary';

export const allowedHosts = pgTable('allowed_hosts', {
  id: text().primaryKey(),
  /** `host` for any port, or `host:port`. */
  host: text().notNull().unique(),
  use: text({ enum: hostUses }).notNull(),
  note: text().notNull(),
  createdAt: instant().notNull(),
});
