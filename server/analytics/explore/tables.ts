import { index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import type { FunnelStep } from './vocabulary';

/** Only the question is saved. Its answer is worked out for the range that is asked for. */
export const savedFunnels = pgTable(
  'saved_funnels',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    name: text().notNull(),
    steps: jsonb().$type<FunnelStep[]>().notNull(),
    windowMinutes: integer().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.appid)],
);

export type SavedFunnel = typeof savedFunnels.$inferSelect;
