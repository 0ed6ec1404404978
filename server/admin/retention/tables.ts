import { pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

/** Blobs that no row names, and since when. */
export const unreferencedBlobs = pgTable(
  'unreferenced_blobs',
  {
    shelf: text().notNull(),
    name: text().notNull(),
    since: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.shelf, table.name] })],
);
