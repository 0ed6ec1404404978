import { bigint, date, index, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import type { JWK } from 'jose';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { keyLifeColumns } from './key-life';
import { keyPurposes } from './vocabulary';

export const superappKeys = pgTable(
  'superapp_keys',
  {
    /** Also the `kid` of a bundle signing key. */
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    purpose: text({ enum: keyPurposes }).notNull(),
    sealedSecret: text().notNull(),
    /** The last characters of a shared secret, by which people tell it from its successor. */
    hint: text(),
    publicJwk: jsonb().$type<JWK>(),
    createdAt: instant().notNull(),
    ...keyLifeColumns(),
  },
  (table) => [index().on(table.superappId)],
);

export const appSecrets = pgTable(
  'app_secrets',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    secretHash: text().notNull(),
    hint: text().notNull(),
    createdAt: instant().notNull(),
    ...keyLifeColumns(),
    /** Unlike the end of an overlap, this also ends the access tokens that it obtained. */
    revokedAt: instant(),
  },
  (table) => [index().on(table.appid)],
);

/** Uses of a superapp's key or a program's secret, by UTC day. */
export const keyUsage = pgTable(
  'key_usage',
  {
    keyId: text().notNull(),
    day: date().notNull(),
    uses: bigint({ mode: 'number' }).notNull(),
    lastUsedAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.keyId, table.day] })],
);
