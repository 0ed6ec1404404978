import { boolean, index, pgTable, text } from 'drizzle-orm/pg-core';
import { people } from '@/server/accounts/tables';
import { instant } from '@/server/db/columns';
import { versions } from '@/server/versions/tables';

export const previewGrants = pgTable(
  'preview_grants',
  {
    id: text().primaryKey(),
    versionId: text()
      .notNull()
      .references(() => versions.id),
    tokenHash: text().notNull().unique(),
    createdBy: text()
      .notNull()
      .references(() => people.id),
    /** It never leaves its maker's own console, so it is not listed among the links. */
    forSimulator: boolean().notNull().default(false),
    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.versionId)],
);
