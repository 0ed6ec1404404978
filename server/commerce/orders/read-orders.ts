import { and, eq, gte, lt, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { toDecimal } from '@/runtime/shared/money';
import { ledgerEntries } from '@/server/commerce/ledger/tables';
import { merchants } from '@/server/commerce/merchants/tables';
import { environments } from '@/server/commerce/payments/vocabulary';
import { startOf } from '@/server/core/calendar/calendar';
import { after, DAY } from '@/server/core/clock';
import { csvOfPages } from '@/server/core/csv/write-csv';
import type { Queryable } from '@/server/core/db/connect';
import { ageSort, byAge, byTime, filterBy, keyset, listFields } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { dateField, idField, instantField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import { guardOf, inScope } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinScope } from '@/server/tenancy/access/within-place';
import { programs } from '@/server/tenancy/programs/tables';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { withoutQuery } from '@/server/workflow/outbound/without-query';
import { isBeingRefundedInFull, refundableOf } from './change-order';
import { readRefunds, readWaitingNotices } from './read-refunds';
import { orderEvents, orders } from './tables';
import { orderKinds, orderStatuses } from './vocabulary';

const filterInput = z.object({
  ...listFields,
  scopeId: idField,
  env: z.enum(environments).default('live'),
  status: z.enum(orderStatuses).optional(),
  kind: z.enum(orderKinds).optional(),
  from: instantField.optional(),
  /** Exclusive. */
  to: instantField.optional(),
  /** Days in the superapp's zone, both included. As in revenue, a paid order counts on the day of its payment. */
  firstDay: dateField.optional(),
  lastDay: dateField.optional(),
  sort: ageSort.default('newest'),
});

/** Whole values only, each of which has an index: a search for part of one would read every order. */
export function isOrderNamed(search: string): SQL | undefined {
  const { id, outTradeNo, transactionId, openid } = orders;
  return or(...[id, outTradeNo, transactionId, openid].map((column) => eq(column, search)));
}

type Filter = z.output<typeof filterInput>;

/** An order is payable for 15 days at most, and a late payment is found soon after. */
const longestUnpaid = 20 * DAY;

/** The bounds on `createdAt` are what lets an index find them. */
function isOfDays({ firstDay, lastDay }: Filter, timeZone: string): SQL | undefined {
  const { createdAt, paidAt } = orders;
  const countedAt = sql`coalesce(${paidAt}, ${createdAt})`;
  const from = firstDay && startOf(Date.parse(firstDay) / DAY, timeZone);
  const to = lastDay && startOf(Date.parse(lastDay) / DAY + 1, timeZone);

  return and(
    from
      ? and(gte(createdAt, after(from, -longestUnpaid)), gte(countedAt, from.toISOString()))
      : undefined,
    to ? and(lt(createdAt, to), lt(countedAt, to.toISOString())) : undefined,
  );
}

async function readOrders(db: Queryable, tenancy: Tenancy, filter: Filter) {
  const { timeZone } = await readSuperapp(db, tenancy.superappId);

  // By id alone, a week long ago would be found by reading all that came after it.
  const isDated = filter.from || filter.to || filter.firstDay || filter.lastDay;
  const order = isDated
    ? byTime(orders.createdAt, orders.id, filter.sort)
    : byAge(orders.id, filter.sort);
  const paging = keyset(order, filter);
  const { id, appid, kind, env, outTradeNo, transactionId, productId, description, quantity } =
    orders;
  const { amount, refunded, reserved, currency, status, createdAt, paidAt } = orders;

  const rows = await db
    .select({
      ...{ id, appid, kind, env, outTradeNo, transactionId, productId, description, quantity },
      ...{ amount, refunded, reserved, currency, status, createdAt, paidAt },
      programName: programs.name,
      mchid: merchants.mchid,
      deliveryFailures: deliveries.failures,
      pageKey: paging.key,
    })
    .from(orders)
    .innerJoin(programs, eq(programs.appid, appid))
    .leftJoin(merchants, eq(merchants.id, orders.merchantId))
    .leftJoin(
      deliveries,
      and(
        eq(deliveries.id, orders.deliveryId),
        eq(deliveries.status, 'retrying'),
        sql`${refunded} + ${reserved} < ${amount}`,
      ),
    )
    .where(
      and(
        withinScope(orders, tenancy),
        isOfDays(filter, timeZone),
        eq(env, filter.env),
        filterBy(status, filter.status),
        filterBy(kind, filter.kind),
        filter.from && gte(createdAt, filter.from),
        filter.to && lt(createdAt, filter.to),
        filter.search ? isOrderNamed(filter.search) : undefined,
        paging.where,
      ),
    )
    .orderBy(...paging.orderBy)
    .limit(paging.limit);
  return { ...paging.page(rows), timeZone };
}

export const listOrders = operation({
  input: filterInput,
  access: inScope('orders.read'),
  run: ({ db, input, tenancy }) => readOrders(db, tenancy, input),
});

export const exportOrders = operation({
  input: filterInput,
  access: inScope('orders.read'),
  run: async ({ db, input, tenancy }) =>
    csvOfPages((cursor) => readOrders(db, tenancy, { ...input, cursor, limit: 1000 }), {
      order_id: (row) => row.id,
      out_trade_no: (row) => row.outTradeNo,
      transaction_id: (row) => row.transactionId,
      created: (row) => row.createdAt.toISOString(),
      paid: (row) => row.paidAt?.toISOString(),
      status: (row) => row.status,
      kind: (row) => row.kind,
      appid: (row) => row.appid,
      program: (row) => row.programName,
      merchant: (row) => row.mchid,
      product_id: (row) => row.productId,
      description: (row) => row.description,
      quantity: (row) => row.quantity,
      currency: (row) => row.currency,
      amount: (row) => toDecimal(row.amount, row.currency),
      refunded: (row) => toDecimal(row.refunded, row.currency),
    }),
});

export const onOrder = guardOf(async (db, input: { orderId: string }) => {
  const order = found((await db.select().from(orders).where(eq(orders.id, input.orderId)))[0]);
  return {
    order,
    tenancy: { superappId: order.superappId, teamId: order.teamId, appid: order.appid },
  };
});

export const getOrder = operation({
  input: z.object({ orderId: idField }),
  access: onOrder('orders.read'),
  async run({ db, order, roles }) {
    const { series: _, keyId: __, notifyUrl, ...shown } = order;
    const { id, kind, account, amount, at } = ledgerEntries;

    const related = await db
      .select({
        programName: programs.name,
        merchant: { name: merchants.name, mchid: merchants.mchid },
        delivery: {
          id: deliveries.id,
          status: deliveries.status,
          nextAttemptAt: deliveries.nextAttemptAt,
        },
      })
      .from(orders)
      .innerJoin(programs, eq(programs.appid, orders.appid))
      .leftJoin(merchants, eq(merchants.id, orders.merchantId))
      .leftJoin(deliveries, eq(deliveries.id, orders.deliveryId))
      .where(eq(orders.id, order.id));

    return {
      ...shown,
      ...only(related),
      roles,
      notifyUrl: notifyUrl && withoutQuery(notifyUrl),
      refundable: refundableOf(order),
      timeline: await db
        .select()
        .from(orderEvents)
        .where(eq(orderEvents.orderId, order.id))
        .orderBy(orderEvents.id),
      refunds: await readRefunds(db, order.id),
      waitingRefundNotices: await readWaitingNotices(db, order.id),
      isDeliveryHeld: !order.deliveredAt && isBeingRefundedInFull(order),
      timeZone: (await readSuperapp(db, order.superappId)).timeZone,
      entries: await db
        .select({ id, kind, account, amount, at })
        .from(ledgerEntries)
        .where(eq(ledgerEntries.orderId, order.id))
        .orderBy(id),
    };
  },
});
