import { index, integer, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { instant, money } from '@/server/core/db/columns';
import { programs } from '@/server/tenancy/programs/tables';
import { itemStatuses } from './vocabulary';

export const items = pgTable(
  'items',
  {
    id: text().primaryKey(),
    appid: text()
      .notNull()
      .references(() => programs.appid),
    productId: text().notNull(),
    status: text({ enum: itemStatuses }).notNull(),
    /** What sells, unless the item is retired. */
    releasedRevisionId: text(),
    /** The same as the released one, unless a change is under way. */
    latestRevisionId: text().notNull(),
    retiredAt: instant(),
    /** Items that were submitted together are one request's subject. */
    batchId: text(),
    updatedAt: instant().notNull(),
  },
  (table) => [unique().on(table.appid, table.productId), index().on(table.batchId)],
);

/** A revision never changes once it has been released. */
export const itemRevisions = pgTable(
  'item_revisions',
  {
    id: text().primaryKey(),
    itemId: text()
      .notNull()
      .references(() => items.id, { onDelete: 'cascade' }),
    number: integer().notNull(),
    name: text().notNull(),
    description: text().notNull(),
    price: money().notNull(),
    currency: text().notNull(),
    createdAt: instant().notNull(),
    releasedAt: instant(),
  },
  (table) => [unique().on(table.itemId, table.number)],
);

export type Item = typeof items.$inferSelect;
export type ItemRevision = typeof itemRevisions.$inferSelect;
