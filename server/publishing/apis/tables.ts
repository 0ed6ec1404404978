import { boolean, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { grantStatuses } from './vocabulary';

export const restrictedApis = pgTable(
  'restricted_apis',
  {
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    name: text().notNull(),
    /** Provided by the superapp's own container, not by the runtime. */
    custom: boolean().notNull(),
    description: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.superappId, table.name] })],
);

export const apiGrants = pgTable(
  'api_grants',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    api: text().notNull(),
    status: text({ enum: grantStatuses }).notNull(),
    /** Why it was refused or revoked. */
    reason: text(),
    updatedAt: instant().notNull(),
  },
  (table) => [unique().on(table.appid, table.api)],
);
