import { boolean, index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { versions } from '@/server/publishing/versions/tables';
import { people } from '@/server/tenancy/accounts/tables';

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
