import { z } from 'zod';
import {
  bucketOf,
  bucketsUpTo,
  type Counts,
  percentileOf,
  sumCounts,
} from '@/server/analytics/store/histogram';
import { maxDurationMs } from '@/server/analytics/store/limits';
import { allOf, ch, equals } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { daysOf } from './by-day';
import { ask, questionFields } from './question';
import { maxRequestRows, requestSorts } from './vocabulary';

/** One that the program itself aborted did not fail. */
const hasFailed = ch`(status >= 400 OR (status = 0 OR error != '') AND error != 'aborted')`;

/** Only a request that was answered has a time. */
const tally = ch`
  count() AS count, countIf(${hasFailed}) AS failures, countIf(error = 'domain_refused') AS refused,
  countIf(events.signedIn) AS signedIn, countIf(status > 0) AS answered,
  sumMapIf([${bucketOf(ch`durationMs`)}], [1], status > 0) AS durations`;

interface Tally {
  count: number;
  failures: number;
  refused: number;
  signedIn: number;
  answered: number;
  durations: Counts;
}

function describe<Row extends Tally>({ answered, durations, ...row }: Row) {
  const buckets = sumCounts([durations], bucketsUpTo(maxDurationMs));
  const percentile = (percent: number) =>
    answered > 0 ? percentileOf(buckets, answered, percent) : null;

  return {
    ...row,
    failureRate: row.count > 0 ? row.failures / row.count : null,
    p50: percentile(50),
    p95: percentile(95),
  };
}

const orders = {
  count: ch`count DESC`,
  failures: ch`failures DESC, count DESC`,
  slowest: ch`arrayFirst((_, sum) -> sum >= 0.95 * answered, durations.1, arrayCumSum(durations.2)) DESC`,
};

/** A program's requests by host, and by host and path. `host` narrows all but the list of hosts. */
export const listRequests = operation({
  input: z.object({
    ...questionFields,
    host: z.string().trim().toLowerCase().min(1).max(201).optional(),
    sort: z.enum(requestSorts).default('count'),
  }),
  access: onProgram('view'),
  run: (context) =>
    ask(context, 'events', async (question) => {
      const { store, where } = question;
      const { host, sort } = context.input;
      const all = ch`events WHERE ${where} AND type = 'request'`;
      const chosen = ch`${all} AND ${allOf(equals('host', host))}`;
      const first = ch`ORDER BY signedIn > 0 DESC, ${orders[sort]}`;
      const { times, index, fill } = daysOf(question);

      const totals = only(await store.rows<Tally>(ch`SELECT ${tally} FROM ${chosen}`));
      const hosts = await store.rows<Tally & { host: string }>(
        ch`SELECT host, ${tally} FROM ${all} GROUP BY host ${first}, host LIMIT ${maxRequestRows}`,
      );
      const items = await store.rows<Tally & { method: string; host: string; path: string }>(ch`
        SELECT method, host, name AS path, ${tally} FROM ${chosen}
        GROUP BY method, host, name ${first}, host, name, method LIMIT ${maxRequestRows}`);
      const daily = await store.rows<{ index: number; count: number; failures: number }>(ch`
        SELECT ${index} AS index, count() AS count, countIf(${hasFailed}) AS failures
        FROM ${chosen} GROUP BY index`);

      return {
        totals: describe(totals),
        hosts: hosts.map(describe),
        items: items.map(describe),
        times,
        dailyCounts: fill(daily, ({ count }) => count),
        dailyFailures: fill(daily, ({ failures }) => failures),
      };
    }),
});
