import { sql } from 'drizzle-orm';
import { boolean, index, pgTable, text, unique, uniqueIndex } from 'drizzle-orm/pg-core';
import { paymentGrantStatuses } from '@/server/commerce/payments/vocabulary';
import { instant } from '@/server/core/db/columns';
import { keyLifeColumns } from '@/server/tenancy/keys/key-life';
import { programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';

/** An account in the superapp's own payment channel, to which money goes. */
export const merchants = pgTable(
  'merchants',
  {
    id: text().primaryKey(),
    superappId: text()
      .notNull()
      .references(() => superapps.id),
    mchid: text().notNull(),
    name: text().notNull(),
    active: boolean().notNull().default(true),
    createdAt: instant().notNull(),
  },
  (table) => [unique().on(table.superappId, table.mchid)],
);

const merchant = () =>
  text()
    .notNull()
    .references(() => merchants.id);

export const merchantBindings = pgTable(
  'merchant_bindings',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    merchantId: merchant(),
    status: text({ enum: paymentGrantStatuses }).notNull(),
    /** Why it was refused or ended. */
    reason: text(),
    updatedAt: instant().notNull(),
  },
  (table) => [
    index().on(table.appid),
    index().on(table.merchantId),
    uniqueIndex().on(table.appid, table.status).where(sql`status in ('pending', 'active')`),
  ],
);

/** What one team needs to call the standard payment API as one merchant. */
export const merchantKeys = pgTable(
  'merchant_keys',
  {
    id: text().primaryKey(),
    merchantId: merchant(),
    teamId: text()
      .notNull()
      .references(() => teams.id),
    serialNo: text().notNull().unique(),
    merchantPublicKey: text().notNull(),
    sealedApiV3Key: text().notNull(),
    platformSerial: text().notNull(),
    platformPublicKey: text().notNull(),
    sealedPlatformKey: text().notNull(),
    createdAt: instant().notNull(),
    ...keyLifeColumns(),
  },
  (table) => [index().on(table.merchantId, table.teamId)],
);

export type Merchant = typeof merchants.$inferSelect;
export type MerchantKey = typeof merchantKeys.$inferSelect;
