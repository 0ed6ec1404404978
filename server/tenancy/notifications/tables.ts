import { index, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { notificationTypes } from './vocabulary';

export const notifications = pgTable(
  'notifications',
  {
    id: text().primaryKey(),
    personId: text()
      .notNull()
      .references(() => people.id),
    type: text({ enum: notificationTypes }).notNull(),
    /** Arguments of the type's message, so that each reader gets it in their own language. */
    params: jsonb().$type<Record<string, string | number>>().notNull(),
    /** The console page where the reader can act. */
    path: text().notNull(),
    subjectId: text().notNull(),
    createdAt: instant().notNull(),
    readAt: instant(),
  },
  (table) => [index().on(table.personId, table.id), index().on(table.subjectId)],
);
