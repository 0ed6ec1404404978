import { index, integer, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core';
import { people } from '@/server/accounts/tables';
import { instant } from '@/server/db/columns';
import { programs } from '@/server/programs/tables';
import { versions } from '@/server/versions/tables';

export const releases = pgTable(
  'releases',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    number: integer().notNull(),
    versionId: text()
      .notNull()
      .references(() => versions.id),
    /** A `stage` reaches only some devices. A `halt` gives them the live version again. */
    kind: text({ enum: ['release', 'rollback', 'stage', 'halt'] }).notNull(),
    releasedBy: text().references(() => people.id),
    createdAt: instant().notNull(),
    /** Set when a rollback undid it. No device gets it again, not even one with an old container. */
    revertedAt: instant(),
  },
  (table) => [unique().on(table.appid, table.number), index().on(table.versionId)],
);

/** The bundles that anyone may download. */
export const releasedBundles = pgTable(
  'released_bundles',
  {
    appid: text()
      .notNull()
      .references(() => programs.appid),
    hash: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.appid, table.hash] })],
);
