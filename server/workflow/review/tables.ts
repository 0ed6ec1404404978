import { sql } from 'drizzle-orm';
import { index, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { requestStatuses, requestTypes } from './vocabulary';

export const requests = pgTable(
  'requests',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    teamId: text()
      .notNull()
      .references(() => teams.id),
    appid: text().references(() => programs.appid),

    type: text({ enum: requestTypes }).notNull(),
    /** The id of the version, team or other thing that is asked about. */
    subjectId: text().notNull(),
    title: text().notNull(),
    note: text().notNull(),
    /** What the subject looked like when it was asked about and, once settled, when that was done. */
    snapshot: jsonb().$type<Record<string, unknown>>(),
    /** Null when users' feedback opened it. */
    requestedBy: text().references(() => people.id),
    createdAt: instant().notNull(),

    status: text({ enum: requestStatuses }).notNull(),
    /** A rejection's reason, or the note that came with another outcome. */
    answer: text(),
    settledBy: text().references(() => people.id),
    settledAt: instant(),
  },
  (table) => [
    index().on(table.superappId, table.status, table.id),
    index().on(table.superappId, table.createdAt),
    index().on(table.teamId, table.id),
    index().on(table.subjectId),
    uniqueIndex().on(table.type, table.subjectId).where(sql`status = 'pending'`),
  ],
);

export type ReviewRequest = typeof requests.$inferSelect;
