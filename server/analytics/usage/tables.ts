import {
  bigint,
  customType,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

/*
 * Only `store/` reads or writes these tables, and they have no foreign keys, so that they can move
 * to another database. The partitioned `analytics_events` is defined in its migration alone.
 */

const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
const total = () => bigint({ mode: 'number' }).notNull();

/** Apart from the events, because a resend from a wrong clock belongs to another partition. */
export const eventIds = pgTable(
  'analytics_event_ids',
  { appid: text().notNull(), id: uuid().notNull(), at: instant().notNull() },
  (table) => [primaryKey({ columns: [table.id, table.appid] })],
);

export const crashedLaunches = pgTable(
  'analytics_crashed_launches',
  {
    appid: text().notNull(),
    id: uuid().notNull(),
    /** Where the launch is counted as crashed. */
    place: jsonb().notNull(),
    at: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.id, table.appid] })],
);

export const devices = pgTable(
  'analytics_devices',
  {
    /** A program's or a superapp's id. */
    scope: text().notNull(),
    device: uuid().notNull(),
    history: jsonb().notNull(),
    lastDay: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.device, table.scope] })],
);

export const rollups = pgTable(
  'analytics_rollups',
  {
    scope: text().notNull(),
    series: text().notNull(),
    level: text().notNull(),
    period: integer().notNull(),
    version: text().notNull(),
    platform: text().notNull(),
    container: text().notNull(),
    counts: bytea().notNull(),
  },
  ({ scope, series, level, period, version, platform, container }) => [
    primaryKey({
      name: 'analytics_rollups_pk',
      columns: [scope, series, level, period, version, platform, container],
    }),
  ],
);

export const pageViews = pgTable(
  'analytics_page_views',
  {
    appid: text().notNull(),
    level: text().notNull(),
    day: integer().notNull(),
    version: text().notNull(),
    platform: text().notNull(),
    container: text().notNull(),
    path: text().notNull(),
    views: total(),
  },
  ({ appid, level, day, version, platform, container, path }) => [
    primaryKey({
      name: 'analytics_page_views_pk',
      columns: [appid, level, day, version, platform, container, path],
    }),
  ],
);

/** The few figures by which programs are ranked, as columns that SQL can sum and sort. */
export const programDays = pgTable(
  'analytics_program_days',
  {
    superappId: text().notNull(),
    appid: text().notNull(),
    day: integer().notNull(),
    launches: total(),
    crashedLaunches: total(),
    coldStarts: total(),
    slowStarts: total(),
  },
  (table) => [
    primaryKey({ columns: [table.appid, table.day] }),
    index().on(table.superappId, table.day),
  ],
);

/** The container versions of a superapp and the pages of a program that have rows of their own. */
export const labels = pgTable(
  'analytics_labels',
  { scope: text().notNull(), label: text().notNull(), lastDay: integer().notNull() },
  (table) => [primaryKey({ columns: [table.scope, table.label] })],
);
