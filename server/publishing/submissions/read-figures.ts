import { and, desc, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { dayOf, periodsOf, startOf } from '@/server/core/calendar/calendar';
import { HOUR } from '@/server/core/clock';
import { countWhere } from '@/server/core/db/count-where';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { people } from '@/server/tenancy/accounts/tables';
import { requests } from '@/server/workflow/review/tables';
import { isWaitingIn } from './claims';
import { readReviewPolicy } from './review-policy';
import { submissions } from './tables';
import { figureDays } from './vocabulary';
import { isDecidedSince, waitMs } from './waiting-times';

const byPerson = sql`${requests.settledBy} is not null`;
const byPolicy = sql`${requests.settledBy} is null`;
const isRejected = sql`${requests.status} = 'rejected'`;
const isApproved = sql`${byPerson} and ${requests.status} = 'approved'`;

const waitAt = (share: number) =>
  sql<
    number | null
  >`percentile_cont(${share}::float8) within group (order by ${waitMs}) filter (where ${byPerson})`;

/** The last 30 days of the superapp's calendar. Waiting times are of decisions by people. */
export const getReviewFigures = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ platform, db, superapp: { id: superappId, timeZone } }) {
    const now = platform.clock.now();
    const targetMs = (await readReviewPolicy(db, superappId)).targetHours * HOUR;

    const last = dayOf(now.getTime(), timeZone);
    const span = { first: last - figureDays + 1, last };
    const isDecided = isDecidedSince(superappId, startOf(span.first, timeZone));

    // Some builds of PostgreSQL lack zone names that Node has, such as Asia/Calcutta.
    const starts = periodsOf(span).map((one) => startOf(one, timeZone).toISOString());
    const day = sql<number>`${span.first - 1}::int + width_bucket(${requests.settledAt}, ${`{${starts}}`}::timestamptz[])`;

    const outcomes = {
      approved: countWhere(isApproved),
      rejected: countWhere(isRejected),
      automatic: countWhere(byPolicy),
    };
    const overdueBefore = new Date(now.getTime() - targetMs).toISOString();

    const [waiting, totals, days, reviewers, reasons] = await Promise.all([
      db
        .select({
          count: countWhere(),
          overdue: countWhere(sql`${requests.createdAt} < ${overdueBefore}`),
        })
        .from(requests)
        .where(and(isWaitingIn(superappId), eq(requests.type, 'version'))),
      db
        .select({
          ...outcomes,
          inTime: countWhere(sql`${byPerson} and ${waitMs} <= ${targetMs}`),
          medianWaitMs: waitAt(0.5),
          longWaitMs: waitAt(0.9),
        })
        .from(requests)
        .where(isDecided),
      db
        .select({ day, ...outcomes })
        .from(requests)
        .where(isDecided)
        .groupBy(sql`1`),
      db
        .select({ id: people.id, name: people.name, ...outcomes, medianWaitMs: waitAt(0.5) })
        .from(requests)
        .innerJoin(people, eq(people.id, requests.settledBy))
        .where(isDecided)
        .groupBy(people.id)
        .orderBy(desc(countWhere()), people.id)
        .limit(20),
      // A rejection that named none of the listed reasons counts under null.
      db.execute<{ reason: string | null; count: number }>(sql`
        select reason, count(*)::int from ${requests}
        join ${submissions} on ${submissions.requestId} = ${requests.id}
        left join jsonb_array_elements_text(${submissions.rejectionReasons}) reason on true
        where ${isDecided} and ${isRejected}
        group by 1 order by 2 desc, 1 limit 10`),
    ]);

    const quiet = { approved: 0, rejected: 0, automatic: 0 };
    return {
      targetMs,
      waiting: only(waiting),
      ...only(totals),
      days: periodsOf(span).map(
        (one) => days.find((row) => row.day === one) ?? { day: one, ...quiet },
      ),
      reviewers,
      reasons: [...reasons],
    };
  },
});
