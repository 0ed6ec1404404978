import { sql } from 'drizzle-orm';
import { index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import type { Locale } from '@/messages/locales';
import { instant } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import type { Exchange, OutboundReply } from '@/server/workflow/outbound/send-outbound';
import { type DeliveryKindName, type DeliveryTarget, deliveryStatuses } from './vocabulary';

export const deliveries = pgTable(
  'deliveries',
  {
    id: text().primaryKey(),
    superappId: text().notNull(),
    /** Only a webhook's delivery may lack a team or a program. */
    teamId: text(),
    appid: text().references(() => programs.appid),
    webhookId: text(),
    kind: text().$type<DeliveryKindName>().notNull(),
    target: text().$type<DeliveryTarget>().notNull(),
    event: text().notNull(),
    /** What it is about, such as an order. */
    subjectId: text(),
    /** Holds no secret: each attempt is signed and encrypted with the keys of its own time. */
    payload: jsonb().notNull(),
    status: text({ enum: deliveryStatuses }).notNull(),
    /** Failures since it was queued or last replayed. */
    failures: integer().notNull().default(0),
    /** Rises with each queued attempt. A job of an earlier turn is out of date, and does nothing. */
    turn: integer().notNull().default(0),
    createdAt: instant().notNull(),
    nextAttemptAt: instant(),
    deliveredAt: instant(),
  },
  (table) => [
    index().on(table.appid, table.target, table.id),
    index().on(table.superappId, table.target, table.id),
    index().on(table.superappId, table.status),
    index().on(table.subjectId),
    index().on(table.webhookId, table.id).where(sql`webhook_id is not null`),
  ],
);

export const deliveryAttempts = pgTable(
  'delivery_attempts',
  {
    id: text().primaryKey(),
    deliveryId: text()
      .notNull()
      .references(() => deliveries.id, { onDelete: 'cascade' }),
    at: instant().notNull(),
    durationMs: integer().notNull(),
    request: jsonb().$type<Exchange['request']>(),
    reply: jsonb().$type<OutboundReply>(),
    /** Null for the attempt that was acknowledged. */
    problem: jsonb().$type<Record<Locale, string>>(),
  },
  (table) => [index().on(table.deliveryId, table.id)],
);

export type StoredDelivery = typeof deliveries.$inferSelect;

/** One that a program sends. */
export type Delivery<Payload = unknown> = StoredDelivery & {
  teamId: string;
  appid: string;
  payload: Payload;
};
