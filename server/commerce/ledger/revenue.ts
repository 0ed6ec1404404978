import { and, between, eq, lte, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  dateOf,
  dayOf,
  periodsOf,
  rangeFields,
  resolveRange,
  type Span,
  spanBefore,
} from '@/server/core/calendar/calendar';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { inScope } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withinScope } from '@/server/tenancy/access/within-place';
import { programs } from '@/server/tenancy/programs/tables';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { ledgerEntries } from './tables';
import { totals, totalsOf } from './totals';

const { day, currency, appid } = ledgerEntries;

/** The ten with the most sales in each currency. */
function readTopPrograms(db: Queryable, where: SQL | undefined) {
  const place = sql`row_number() over (partition by ${currency} order by ${totals.sales.sql} desc, ${appid})`;
  const sums = db
    .select({ appid, currency, ...totals, place: place.as('place') })
    .from(ledgerEntries)
    .where(where)
    .groupBy(appid, currency)
    .as('sums');

  return db
    .select({ appid: sums.appid, currency: sums.currency, ...totalsOf(sums), name: programs.name })
    .from(sums)
    .innerJoin(programs, eq(programs.appid, sums.appid))
    .where(lte(sums.place, 10))
    .orderBy(sums.place);
}

/** Revenue by reporting day, with the period before it. Currencies are never added together. */
export const getRevenue = operation({
  input: z.object({ scopeId: idField, ...rangeFields }),
  access: inScope('orders.read'),
  async run({ platform, db, input, tenancy }) {
    const { timeZone } = await readSuperapp(db, tenancy.superappId);
    const span = resolveRange(input, dayOf(platform.clock.now().getTime(), timeZone));
    const before = spanBefore(span);
    const [from, to] = [dateOf(span.first), dateOf(span.last)];
    const scope = withinScope(ledgerEntries, tenancy);

    const [rows, topPrograms] = await Promise.all([
      db
        .select({ day, currency, ...totals })
        .from(ledgerEntries)
        .where(and(scope, between(day, dateOf(before.first), to)))
        .groupBy(day, currency),
      readTopPrograms(db, and(scope, between(day, from, to))),
    ]);

    // The books are complete, so a day with no entry truly had no revenue.
    const nothing = { saleCount: 0, refundCount: 0, sales: 0, refunds: 0, commission: 0, net: 0 };
    const period = (code: string, days: Span) =>
      periodsOf(days)
        .map(dateOf)
        .map((date) => ({
          ...nothing,
          ...rows.find((row) => row.day === date && row.currency === code),
          day: date,
        }));

    return {
      timeZone,
      from,
      to,
      currencies: [...new Set(rows.map((row) => row.currency))].sort().map((code) => ({
        currency: code,
        days: period(code, span),
        previous: period(code, before),
        topPrograms: topPrograms.filter((row) => row.currency === code),
      })),
    };
  },
});
