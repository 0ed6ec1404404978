import { and, eq, gte, lt, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { toDecimal } from '@/runtime/shared/money';
import { merchants } from '@/server/commerce/merchants/tables';
import { orders } from '@/server/commerce/orders/tables';
import { csvOfPages, csvOfRows, Figure } from '@/server/core/csv/write-csv';
import type { Queryable } from '@/server/core/db/connect';
import { byAge, filterBy, keyset } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { inPlace } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinPlace } from '@/server/tenancy/access/within-place';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { teams } from '@/server/tenancy/teams/tables';
import { dayIn } from './book';
import { ledgerEntries as entries } from './tables';
import { totals, totalsOf } from './totals';

const monthField = z
  .string()
  .refine((text) => /^2\d{3}-(0[1-9]|1[0-2])$/.test(text), because('bad_month'));

function inMonth(month: string): SQL | undefined {
  const first = `${month}-01`;
  return and(
    gte(entries.day, first),
    lt(entries.day, sql`(${first}::date + interval '1 month')::date`),
  );
}

/** One statement for each team, merchant and currency. */
function readStatements(db: Queryable, scope: SQL, month: string) {
  const { teamId, merchantId, currency } = entries;
  const sums = db
    .select({ teamId, merchantId, currency, ...totals })
    .from(entries)
    .where(and(scope, inMonth(month)))
    .groupBy(teamId, merchantId, currency)
    .as('sums');

  return db
    .select({
      teamId: sums.teamId,
      merchantId: sums.merchantId,
      currency: sums.currency,
      teamName: teams.name,
      merchantName: merchants.name,
      mchid: merchants.mchid,
      ...totalsOf(sums),
    })
    .from(sums)
    .innerJoin(teams, eq(teams.id, sums.teamId))
    .innerJoin(merchants, eq(merchants.id, sums.merchantId))
    .orderBy(teams.name, merchants.name, sums.currency);
}

export const getStatements = operation({
  input: z.object({ placeId: idField, month: monthField.optional() }),
  access: inPlace('orders.read'),
  async run({ platform, db, input, place }) {
    const scope = withinPlace(entries, place);
    const { timeZone } = await readSuperapp(db, place.superappId);
    const currentMonth = dayIn(timeZone, platform.clock.now()).slice(0, 7);
    const month = input.month ?? currentMonth;
    const [first] = await db
      .select({ day: entries.day })
      .from(entries)
      .where(scope)
      .orderBy(entries.day)
      .limit(1);

    return {
      month,
      currentMonth,
      firstMonth: first?.day.slice(0, 7) ?? currentMonth,
      timeZone,
      statements: await readStatements(db, scope, month),
    };
  },
});

const figure = (amount: number, { currency }: { currency: string }) =>
  new Figure(toDecimal(amount, currency));

export const exportStatements = operation({
  input: z.object({ placeId: idField, month: monthField }),
  access: inPlace('orders.read'),
  run: async ({ db, input: { month }, place }) =>
    csvOfRows(await readStatements(db, withinPlace(entries, place), month), {
      month: () => month,
      team: (row) => row.teamName,
      merchant: (row) => row.merchantName,
      mchid: (row) => row.mchid,
      currency: (row) => row.currency,
      sale_count: (row) => row.saleCount,
      sales: (row) => figure(row.sales, row),
      refund_count: (row) => row.refundCount,
      refunds: (row) => figure(row.refunds, row),
      commission: (row) => figure(row.commission, row),
      net: (row) => figure(row.net, row),
    }),
});

/** Each sale and refund behind a month's statements, to reconcile with the payment channel's own records. */
export const exportStatementLines = operation({
  input: z.object({
    placeId: idField,
    month: monthField,
    teamId: idField.optional(),
    merchantId: idField.optional(),
    currency: z.string().max(3).optional(),
  }),
  access: inPlace('orders.read'),
  async run({ db, input, place }) {
    const commission = alias(entries, 'commission');

    async function readLines(cursor: string | null) {
      const paging = keyset(byAge(entries.id, 'oldest'), { cursor, limit: 1000 });
      const { day, at, kind, journalId, orderId, appid, currency, amount } = entries;
      const { outTradeNo, transactionId, description, rate } = orders;

      const rows = await db
        .select({
          ...{ day, at, kind, journalId, orderId, appid, currency, amount },
          ...{ outTradeNo, transactionId, description, rate },
          credited: commission.amount,
          mchid: merchants.mchid,
          pageKey: paging.key,
        })
        .from(entries)
        .innerJoin(
          commission,
          and(eq(commission.journalId, journalId), eq(commission.account, 'commission')),
        )
        .innerJoin(orders, eq(orders.id, orderId))
        .innerJoin(merchants, eq(merchants.id, entries.merchantId))
        .where(
          and(
            withinPlace(entries, place),
            inMonth(input.month),
            eq(entries.account, 'channel'),
            filterBy(entries.teamId, input.teamId),
            filterBy(entries.merchantId, input.merchantId),
            filterBy(currency, input.currency),
            paging.where,
          ),
        )
        .orderBy(...paging.orderBy)
        .limit(paging.limit);
      return paging.page(rows);
    }

    return csvOfPages(readLines, {
      day: (row) => row.day,
      time: (row) => row.at.toISOString(),
      type: (row) => row.kind,
      order_id: (row) => row.orderId,
      refund_id: (row) => (row.kind === 'refund' ? row.journalId : null),
      out_trade_no: (row) => row.outTradeNo,
      transaction_id: (row) => row.transactionId,
      appid: (row) => row.appid,
      mchid: (row) => row.mchid,
      description: (row) => row.description,
      currency: (row) => row.currency,
      gross: (row) => figure(row.amount, row),
      rate_percent: (row) => (row.rate ?? 0) / 100,
      commission: (row) => figure(0 - row.credited, row),
      net: (row) => figure(row.amount + row.credited, row),
    });
  },
});
