import { boolean, index, integer, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';
import { keyLifeColumns } from '@/server/tenancy/keys/key-life';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { deliveryShapes, environments, paymentGrantStatuses, paymentTypes } from './vocabulary';

const program = () =>
  text()
    .notNull()
    .references(() => programs.appid);

export const paymentSettings = pgTable('payment_settings', {
  superappId: text()
    .primaryKey()
    .references(() => superapps.id),
  virtualEnabled: boolean().notNull().default(false),
  standardEnabled: boolean().notNull().default(false),
  currencies: text().array().notNull().default([]),
  /** Commission, in basis points. */
  virtualRate: integer().notNull().default(0),
  standardRate: integer().notNull().default(0),
});

/** Null leaves the superapp's setting in force. */
export const teamTerms = pgTable('team_terms', {
  teamId: text()
    .primaryKey()
    .references(() => teams.id),
  currencies: text().array(),
  virtualRate: integer(),
  standardRate: integer(),
  itemsExempt: boolean().notNull().default(false),
});

export const paymentAccess = pgTable(
  'payment_access',
  {
    id: text().primaryKey(),
    appid: program(),
    type: text({ enum: paymentTypes }).notNull(),
    status: text({ enum: paymentGrantStatuses }).notNull(),
    /** Why it was refused or ended. */
    reason: text(),
    updatedAt: instant().notNull(),
  },
  (table) => [unique().on(table.appid, table.type)],
);

export const appKeys = pgTable(
  'app_keys',
  {
    id: text().primaryKey(),
    appid: program(),
    env: text({ enum: environments }).notNull(),
    sealedKey: text().notNull(),
    hint: text().notNull(),
    createdAt: instant().notNull(),
    ...keyLifeColumns(),
  },
  (table) => [index().on(table.appid)],
);

export const goodsDeliverySettings = pgTable('goods_delivery_settings', {
  appid: program().primaryKey(),
  enabled: boolean().notNull(),
  shape: text({ enum: deliveryShapes }).notNull(),
  /** For the `sas` shape. */
  url: text(),
});
