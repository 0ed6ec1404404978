import { index, pgTable, text } from 'drizzle-orm/pg-core';
// biome-ignore lint/style/noRestrictedImports: a foreign key may point to any area
import { orders } from '@/server/commerce/orders/tables';
import { instant } from '@/server/core/db/columns';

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
