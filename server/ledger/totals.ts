import { sql } from 'drizzle-orm';
import { ledgerEntries } from './tables';

const { amount, account, kind } = ledgerEntries;

const sumWhere = (condition: unknown, sign: 1 | -1) =>
  sql`coalesce(sum(${amount}) filter (where ${condition}), 0) * ${sql.raw(String(sign))}`.mapWith(
    Number,
  );

const isSale = sql`${account} = 'channel' and ${kind} = 'sale'`;
const isRefund = sql`${account} = 'channel' and ${kind} = 'refund'`;

/** Columns that sum any set of entries. `sales - refunds = commission + net`. */
export const totals = {
  saleCount: sql`count(*) filter (where ${isSale})`.mapWith(Number),
  refundCount: sql`count(*) filter (where ${isRefund})`.mapWith(Number),
  sales: sumWhere(isSale, 1),
  refunds: sumWhere(isRefund, -1),
  commission: sumWhere(sql`${account} = 'commission'`, -1),
  /** What the merchant is owed. */
  net: sumWhere(sql`${account} = 'merchant'`, -1),
};
