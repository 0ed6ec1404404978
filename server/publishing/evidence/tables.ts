import { index, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { versions } from '@/server/publishing/versions/tables';
import { advisorySeverities, type EvidenceReport } from './vocabulary';

export const evidence = pgTable('evidence', {
  versionId: text()
    .primaryKey()
    .references(() => versions.id),
  status: text({ enum: ['gathering', 'done'] }).notNull(),
  /** How often gathering has begun since it was asked for. */
  attempts: integer().notNull().default(0),
  /** While it is gathered again, this is the report before. */
  report: jsonb().$type<EvidenceReport>(),
  askedAt: instant().notNull(),
  finishedAt: instant(),
});

/** From imported OSV files. They hold for the whole installation. */
export const advisories = pgTable(
  'advisories',
  {
    id: text().notNull(),
    library: text().notNull(),
    /** The affected versions, as a range in npm's notation. */
    versions: text().notNull(),
    severity: text({ enum: advisorySeverities }).notNull(),
    summary: text().notNull(),
    url: text(),
    importedAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.library] }), index().on(table.library)],
);
