import { sql } from 'drizzle-orm';
import { index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import type { Finding, PackageFacts } from '@/toolchain/report';
import { versionStatuses } from './vocabulary';

export const versions = pgTable(
  'versions',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    version: text().notNull(),
    status: text({ enum: versionStatuses }).notNull(),
    description: text().notNull(),

    sourceHash: text().notNull(),
    sourceSize: integer().notNull(),
    /** The program's folder inside the uploaded archive. */
    sourceRoot: text().notNull(),

    findings: jsonb().$type<Finding[]>().notNull().default([]),
    errorCount: integer().notNull().default(0),
    warningCount: integer().notNull().default(0),
    facts: jsonb().$type<PackageFacts>(),

    uploadedBy: text()
      .notNull()
      .references(() => people.id),
    createdAt: instant().notNull(),
    checkedAt: instant(),
  },
  (table) => [
    index().on(table.appid, table.id),
    // A blocked upload never reached anyone, so its number may be used again.
    uniqueIndex().on(table.appid, table.version).where(sql`status <> 'blocked'`),
  ],
);

export type Version = typeof versions.$inferSelect;
