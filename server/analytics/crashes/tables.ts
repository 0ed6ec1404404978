import { sql } from 'drizzle-orm';
import { index, integer, jsonb, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { crashKinds, crashStatuses, type Frame } from './vocabulary';

/** Failures with the same cause. */
export const crashGroups = pgTable(
  'crash_groups',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    fingerprint: text().notNull(),
    /** Where it is thrown in each build, which tells apart groups of one fingerprint. Null until it is re-keyed. */
    sites: jsonb().$type<string[]>(),
    kind: text({ enum: crashKinds }).notNull(),
    status: text({ enum: crashStatuses }).notNull(),

    events: integer().notNull(),
    /** A group that has none takes no place from those that have. */
    signedInEvents: integer().notNull().default(0),
    devices: integer().notNull(),
    firstAt: instant().notNull(),
    lastAt: instant().notNull(),
    firstVersion: text().notNull(),
    lastVersion: text().notNull(),

    /** The sample is the first failure of the last version. */
    message: text().notNull(),
    stack: text().notNull(),
    /** Null until the sample has been looked up in the upload. */
    frames: jsonb().$type<Frame[]>(),

    resolvedAt: instant(),
    /** Versions released up to this one are known to have the fault, and do not count as a regression. */
    resolvedAfterVersion: text(),
  },
  (table) => [
    index().on(table.appid, table.fingerprint),
    index().on(table.appid, table.id),
    index().on(table.appid).where(sql`sites is null`),
  ],
);

export type CrashGroup = typeof crashGroups.$inferSelect;

const ofGroup = () =>
  text()
    .notNull()
    .references(() => crashGroups.id, { onDelete: 'cascade' });

export const crashDevices = pgTable(
  'crash_devices',
  { crashId: ofGroup(), device: uuid().notNull() },
  (table) => [primaryKey({ columns: [table.crashId, table.device] })],
);

export const crashDays = pgTable(
  'crash_days',
  {
    crashId: ofGroup(),
    day: integer().notNull(),
    version: text().notNull(),
    platform: text().notNull(),
    events: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.crashId, table.day, table.version, table.platform] })],
);
