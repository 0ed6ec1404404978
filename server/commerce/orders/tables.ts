import { sql } from 'drizzle-orm';
import { boolean, check, index, integer, jsonb, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { merchants } from '@/server/commerce/merchants/tables';
import { environments } from '@/server/commerce/payments/vocabulary';
import { instant, money } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import {
  closeReasons,
  orderEventTypes,
  orderKinds,
  orderStatuses,
  refundStatuses,
} from './vocabulary';

export const orders = pgTable(
  'orders',
  {
    id: text().primaryKey(),
    superappId: text().notNull(),
    teamId: text().notNull(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    /** Null in the sandbox. */
    merchantId: text().references(() => merchants.id),
    kind: text({ enum: orderKinds }).notNull(),
    env: text({ enum: environments }).notNull(),
    /** Within what `outTradeNo` is unique: a program's environment, or a team's merchant. */
    series: text().notNull(),
    outTradeNo: text().notNull(),
    openid: text().notNull(),
    /** The AppKey or merchant key that signed it. */
    keyId: text(),

    productId: text(),
    description: text().notNull(),
    quantity: integer().notNull().default(1),
    /** The catalogue's price of one, which `amount` may discount. */
    listPrice: money().notNull(),
    amount: money().notNull(),
    currency: text().notNull(),
    attach: text().notNull().default(''),
    zoneId: text(),
    notifyUrl: text(),

    status: text({ enum: orderStatuses }).notNull(),
    prepayId: text(),
    /** The superapp's own number for the payment. */
    transactionId: text(),
    /** The commission in force when it was paid, in basis points. */
    rate: integer(),
    refunded: money().notNull().default(0),
    reserved: money().notNull().default(0),
    deliveryId: text(),
    /** It was paid when it could no longer be delivered, so the money goes back. */
    undeliverable: boolean().notNull().default(false),
    closeReason: text({ enum: closeReasons }),

    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
    paidAt: instant(),
    deliveredAt: instant(),
    updatedAt: instant().notNull(),
  },
  (table) => [
    unique().on(table.outTradeNo, table.series),
    unique().on(table.transactionId, table.superappId),
    index().on(table.superappId, table.env, table.id),
    index().on(table.superappId, table.status, table.id),
    index().on(table.superappId, table.kind, table.id),
    index().on(table.createdAt),
    index().on(table.appid, table.env, table.id),
    index().on(table.teamId, table.id),
    index().on(table.openid),
    check(
      'refunds_within_payment',
      sql`refunded >= 0 and reserved >= 0 and refunded + reserved <= amount`,
    ),
  ],
);

const order = () =>
  text()
    .notNull()
    .references(() => orders.id);

export const orderEvents = pgTable(
  'order_events',
  {
    id: text().primaryKey(),
    orderId: order(),
    at: instant().notNull(),
    type: text({ enum: orderEventTypes }).notNull(),
    details: jsonb().$type<Record<string, unknown>>().notNull(),
  },
  (table) => [index().on(table.orderId, table.id)],
);

export const refunds = pgTable(
  'refunds',
  {
    id: text().primaryKey(),
    orderId: order(),
    series: text().notNull(),
    outRefundNo: text().notNull(),
    amount: money().notNull(),
    status: text({ enum: refundStatuses }).notNull(),
    origin: text({ enum: ['console', 'partner', 'automatic'] }).notNull(),
    reason: text().notNull(),
    bizMeta: text().notNull().default(''),
    notifyUrl: text(),
    deliveryId: text(),
    createdAt: instant().notNull(),
    settledAt: instant(),
  },
  (table) => [unique().on(table.outRefundNo, table.series), index().on(table.orderId)],
);

export type Order = typeof orders.$inferSelect;
export type Refund = typeof refunds.$inferSelect;
