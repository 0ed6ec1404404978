import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teamStatuses } from './vocabulary';

export const teams = pgTable(
  'teams',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    name: text().notNull(),
    status: text({ enum: teamStatuses }).notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.superappId, table.name, table.id)],
);

export type Team = typeof teams.$inferSelect;
