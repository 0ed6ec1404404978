import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '@/server/db/columns';
import { orders } from '@/server/orders/tables';

/** That a user owns a paid program. An openid names both. */
export const entitlements = pgTable(
  'entitlements',
  {
    openid: text().primaryKey(),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.orderId)],
);
