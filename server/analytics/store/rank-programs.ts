import type { Span } from '@/server/core/calendar/calendar';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, list, type Sql } from '@/server/core/clickhouse/sql';
import { maxCrashRate, maxSlowShare, minLaunches } from '../usage/vocabulary';
import { slots, startSlots } from './traffic-counts';

export interface ProgramTotals {
  appid: string;
  launches: number;
  crashedLaunches: number;
  coldStarts: number;
  slowStarts: number;
}

const cold = [startSlots('download'), startSlots('cached')];

const sumOf = (wanted: number[]) =>
  ch`sum(${list(
    wanted.map((slot) => ch`counts.2[indexOf(counts.1, ${slot})]`),
    ' + ',
  )})`;

/** Anyone can send anonymous events in a program's name, so they say nothing of its health. */
const totalsIn = (superappId: string, { first, last }: Span) => ch`
  SELECT name AS appid, ${sumOf([slots.launch])} AS launches,
    ${sumOf([slots.crashedLaunch])} AS crashedLaunches,
    ${sumOf(cold.map(({ count }) => count))} AS coldStarts,
    ${sumOf(cold.map(({ slow }) => slow))} AS slowStarts
  FROM counts
  WHERE series = 'programs' AND scope = ${superappId} AND level = ''
    AND period BETWEEN ${first} AND ${last} AND signedIn`;

const minAffected = 5;

/** Trouble that is no chance comes first, and one crash in two launches is a small rate. */
const worstFirst = (count: Sql, of: Sql, limit: number) => ch`
  ((${of} >= ${minLaunches} OR ${count} >= ${minAffected}) AND ${count} > ${of} * ${limit}) DESC,
  ${count} / (${of} + ${minLaunches}) DESC`;

const orders = {
  traffic: ch`launches DESC`,
  crashes: worstFirst(ch`crashedLaunches`, ch`launches`, maxCrashRate),
  slowness: worstFirst(ch`slowStarts`, ch`coldStarts`, maxSlowShare),
};

export function rankPrograms(
  store: ClickHouse,
  superappId: string,
  span: Span,
  { by, limit }: { by: keyof typeof orders; limit: number },
) {
  return store.rows<ProgramTotals>(ch`
    ${totalsIn(superappId, span)} GROUP BY name HAVING launches > 0
    ORDER BY ${orders[by]}, name LIMIT ${limit}`);
}

export function totalsOfPrograms(
  store: ClickHouse,
  superappId: string,
  appids: string[],
  span: Span,
) {
  return store.rows<ProgramTotals>(
    ch`${totalsIn(superappId, span)} AND has(${appids}, name) GROUP BY name`,
    { seconds: 1 },
  );
}
