import { date, index, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { merchants } from '@/server/commerce/merchants/tables';
import { orders } from '@/server/commerce/orders/tables';
import { instant, money } from '@/server/core/db/columns';
import { ledgerAccounts } from './vocabulary';

/** Triggers refuse any update or deletion, and any journal that does not sum to zero. */
export const ledgerEntries = pgTable(
  'ledger_entries',
  {
    id: text().primaryKey(),
    /** The order's id for a sale, and the refund's for a refund. So neither can be booked twice. */
    journalId: text().notNull(),
    kind: text({ enum: ['sale', 'refund'] }).notNull(),
    account: text({ enum: ledgerAccounts }).notNull(),
    /** A debit is positive, and a credit negative. */
    amount: money().notNull(),
    currency: text().notNull(),

    superappId: text().notNull(),
    teamId: text().notNull(),
    appid: text().notNull(),
    merchantId: text()
      .notNull()
      .references(() => merchants.id),
    orderId: text()
      .notNull()
      .references(() => orders.id),
    at: instant().notNull(),
    /** In the superapp's time zone at the time, so that changing the zone moves no past statement. */
    day: date().notNull(),
  },
  (table) => [
    unique().on(table.journalId, table.account),
    index().on(table.orderId),
    index().on(table.superappId, table.day),
    index().on(table.teamId, table.day),
    index().on(table.appid, table.day),
  ],
);
