import { and, between, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { inScope } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { withinScope } from '@/server/access/within-place';
import { after, DAY } from '@/server/clock';
import { only } from '@/server/db/rows';
import { programs } from '@/server/programs/tables';
import { idField } from '@/server/refusals/fields';
import { superapps } from '@/server/superapps/tables';
import { dayIn } from './book';
import { ledgerEntries } from './tables';
import { totals } from './totals';

const { day, currency, appid } = ledgerEntries;

const shift = (date: string, days: number) =>
  after(new Date(date), days * DAY)
    .toISOString()
    .slice(0, 10);

/** Revenue by reporting day up to today, with the period before it. Currencies are never added together. */
export const getRevenue = operation({
  input: z.object({ scopeId: idField, days: z.number().int().min(1).max(366).default(30) }),
  access: inScope('orders.read'),
  async run({ platform, db, input: { days }, tenancy }) {
    const { timeZone } = only(
      await db.select().from(superapps).where(eq(superapps.id, tenancy.superappId)),
    );
    const today = dayIn(timeZone, platform.clock.now());
    const from = shift(today, 1 - days);
    const scope = withinScope(ledgerEntries, tenancy);

    const rows = await db
      .select({ day, currency, ...totals })
      .from(ledgerEntries)
      .where(and(scope, between(day, shift(from, -days), today)))
      .groupBy(day, currency);

    const byProgram = await db
      .select({ appid, name: programs.name, currency, ...totals })
      .from(ledgerEntries)
      .innerJoin(programs, eq(programs.appid, appid))
      .where(and(scope, between(day, from, today)))
      .groupBy(appid, programs.name, currency)
      .orderBy(desc(totals.sales));

    // The books are complete, so a day with no entry truly had no revenue.
    const nothing = { saleCount: 0, refundCount: 0, sales: 0, refunds: 0, commission: 0, net: 0 };
    const period = (code: string, first: string) =>
      Array.from({ length: days }, (_, n) => shift(first, n)).map((date) => ({
        ...nothing,
        ...rows.find((row) => row.day === date && row.currency === code),
        day: date,
      }));

    return {
      timeZone,
      currencies: [...new Set(rows.map((row) => row.currency))].sort().map((code) => ({
        currency: code,
        days: period(code, from),
        previous: period(code, shift(from, -days)),
        topPrograms: byProgram.filter((row) => row.currency === code).slice(0, 10),
      })),
    };
  },
});
