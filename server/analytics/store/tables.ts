import {
  bigint,
  boolean,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

/* What PostgreSQL keeps about the events. They and their figures are in ClickHouse: see schema.ts. */

export interface UpgradeProgress {
  /** The ClickHouse tables that are whole, and agree with what they were made from. */
  tables: string[];
  rows: number;
  of: number;
}

/** One row. */
export const analyticsStore = pgTable('analytics_store', {
  isOnly: boolean().primaryKey().default(true),
  installationId: text().notNull(),
  /** Names the one ClickHouse database that holds the figures. Null until one has been taken. */
  token: text(),

  /** The inbox's commits up to this one have been counted everywhere. */
  settled: bigint({ mode: 'number' }).notNull().default(0),
  /** The last commit of the step that is under way. A step that fails is repeated with the same. */
  settling: bigint({ mode: 'number' }).notNull().default(0),

  /** While figures are being carried over from the tables of migration 0014. */
  upgrade: jsonb().$type<UpgradeProgress>(),
  /** Null if there was nothing to carry over. */
  upgradedAt: instant(),
});

export type StoreRow = typeof analyticsStore.$inferSelect;

/** How many events a device has sent today. */
export const quotas = pgTable(
  'analytics_quotas',
  {
    device: uuid().notNull(),
    appid: text().notNull(),
    signedIn: boolean().notNull(),
    day: integer().notNull(),
    events: integer().notNull(),
    details: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.device, table.appid, table.signedIn] })],
);

/** The container versions, pages and launch sources that have figures of their own. */
export const labels = pgTable(
  'analytics_labels',
  { scope: text().notNull(), label: text().notNull(), lastDay: integer().notNull() },
  (table) => [primaryKey({ columns: [table.scope, table.label] })],
);

/** Erased users whose logs and timelines may still be in ClickHouse. Each pseudonym is sealed. */
export const erasures = pgTable('analytics_erasures', { pseudonym: text().primaryKey() });
