import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
} from 'drizzle-orm/pg-core';
import type { Locale } from '@/messages/locales';
import { instant } from '@/server/core/db/columns';
import { appSecrets } from '@/server/tenancy/keys/tables';
import { programs } from '@/server/tenancy/programs/tables';

/** A token is its row's id and a MAC of it, so nothing here is a secret. */
export const accessTokens = pgTable(
  'access_tokens',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    secretId: text()
      .notNull()
      .references(() => appSecrets.id),
    kind: text({ enum: ['classic', 'stable'] }).notNull(),
    forced: boolean().notNull().default(false),
    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
    /** When it stops working because a newer one was issued. */
    supersededAt: instant(),
  },
  (table) => [index().on(table.appid, table.kind, table.expiresAt)],
);

/** One row for each endpoint and cause, so a flood of bad calls cannot fill the disk. */
export const callFailures = pgTable(
  'call_failures',
  {
    appid: text()
      .notNull()
      .references(() => programs.appid),
    endpoint: text().notNull(),
    code: text().notNull(),
    /** Null for a call from a device. */
    errcode: integer(),
    cause: jsonb().$type<Record<Locale, string>>().notNull(),
    address: text(),
    count: bigint({ mode: 'number' }).notNull(),
    firstAt: instant().notNull(),
    lastAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.appid, table.endpoint, table.code] })],
);

/** The calls of one minute or day, which all replicas count together. */
export const quotaCounts = pgTable(
  'quota_counts',
  {
    key: text().notNull(),
    endsAt: instant().notNull(),
    calls: bigint({ mode: 'number' }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.key, table.endsAt] })],
);
