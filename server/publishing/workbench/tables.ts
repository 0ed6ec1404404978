import { index, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { versions } from '@/server/publishing/versions/tables';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import type { Anchor, SourceFile } from './vocabulary';

/** Made from the upload when a version is first reviewed or compared with. */
export const sourceIndexes = pgTable('source_indexes', {
  versionId: text()
    .primaryKey()
    .references(() => versions.id),
  /** A blob on the `sources` shelf, from which one file can be read without opening the upload. */
  pack: text().notNull(),
  files: jsonb().$type<SourceFile[]>().notNull(),
});

export const comments = pgTable(
  'review_comments',
  {
    id: text().primaryKey(),
    versionId: text()
      .notNull()
      .references(() => versions.id),
    /** The id of the thread's first comment, which alone has an anchor. */
    threadId: text().notNull(),
    anchor: jsonb().$type<Anchor>(),
    authorId: text()
      .notNull()
      .references(() => people.id),
    body: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.versionId, table.id)],
);

export const acceptedFindings = pgTable(
  'accepted_findings',
  {
    appid: text()
      .notNull()
      .references(() => programs.appid),
    /** A digest of the finding and of the code that it is about. */
    key: text().notNull(),
    note: text().notNull(),
    acceptedBy: text()
      .notNull()
      .references(() => people.id),
    createdAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.appid, table.key] })],
);
