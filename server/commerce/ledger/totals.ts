import { sql } from 'drizzle-orm';
import { countWhere } from '@/server/core/db/count-where';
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
  saleCount: countWhere(isSale).as('sale_count'),
  refundCount: countWhere(isRefund).as('refund_count'),
  sales: sumWhere(isSale, 1).as('sales'),
  refunds: sumWhere(isRefund, -1).as('refunds'),
  commission: sumWhere(sql`${account} = 'commission'`, -1).as('commission'),
  /** What the merchant is owed. */
  net: sumWhere(sql`${account} = 'merchant'`, -1).as('net'),
};

/** The same columns, read from a subquery that selected them. */
export function totalsOf(subquery: typeof totals): typeof totals {
  const { saleCount, refundCount, sales, refunds, commission, net } = subquery;
  return { saleCount, refundCount, sales, refunds, commission, net };
}
