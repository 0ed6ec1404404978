import { index, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { domainKinds } from '@/toolchain/domains/match';
import { domainLists, domainStatuses } from './vocabulary';

export const domainRules = pgTable(
  'domain_rules',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    list: text({ enum: domainLists }).notNull(),
    pattern: text().notNull(),
    note: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [unique().on(table.superappId, table.list, table.pattern)],
);

export const programDomains = pgTable(
  'program_domains',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    kind: text({ enum: domainKinds }).notNull(),
    pattern: text().notNull(),
    status: text({ enum: domainStatuses }).notNull(),
    /** Domains that were added together are one request's subject. */
    batchId: text(),
    createdAt: instant().notNull(),
  },
  (table) => [unique().on(table.appid, table.kind, table.pattern), index().on(table.batchId)],
);

export type ProgramDomain = typeof programDomains.$inferSelect;
