import { z } from 'zod';
import { keptDays } from '@/server/analytics/store/limits';
import { withStore } from '@/server/analytics/usage/open-store';
import { programSegmentFields } from '@/server/analytics/usage/report-scope';
import { timeZoneOf } from '@/server/analytics/usage/time-zone';
import { dayOf, startOf } from '@/server/core/calendar/calendar';
import { maxRangeDays, presetDays, rangePresets } from '@/server/core/calendar/vocabulary';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { allOf, ch, equals, type Sql } from '@/server/core/clickhouse/sql';
import { DAY, HOUR } from '@/server/core/clock';
import { dateField, idField, instantTextField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import type { Program } from '@/server/tenancy/programs/tables';

const momentField = z.union([instantTextField, dateField]);

/** `from` and `to` are instants, or whole days in the superapp's time zone. `range` counts back from `to`. */
export const questionFields = {
  appid: idField,
  range: z.enum(rangePresets).default('7d'),
  from: momentField.optional(),
  to: momentField.optional(),
  ...programSegmentFields,
};

type QuestionInput = z.output<z.ZodObject<typeof questionFields>>;

/** These read raw events, at a cost that grows with them, so teams take turns. */
const turnsOf = perPlatform(() => new FairPool({ size: 2, spare: 1, maxWaiting: 40 }));

export function askInTurn<Result>(
  platform: Platform,
  program: Program,
  read: (store: ClickHouse) => Promise<Result>,
): Promise<Result> {
  return turnsOf(platform).run(partyOf(program), () => withStore(platform, read));
}

function windowOf({ range, from, to }: QuestionInput, now: number, timeZone: string) {
  const timeOf = (moment: string, daysLater: number) =>
    moment.includes('T')
      ? Date.parse(moment)
      : startOf(Date.parse(moment) / DAY + daysLater, timeZone).getTime();

  const end = to ? timeOf(to, 1) : startOf(dayOf(now, timeZone) + 1, timeZone).getTime();
  const start = from
    ? timeOf(from, 0)
    : startOf(dayOf(end - 1, timeZone) - presetDays[range] + 1, timeZone).getTime();

  if (start > end) throw new Refusal('invalid.range_backwards');
  // The clocks may have gone back within it.
  if (end - start > maxRangeDays * DAY + HOUR) {
    throw new Refusal('invalid.range_too_long', { days: maxRangeDays });
  }
  return { from: start, to: end };
}

export interface Question {
  store: ClickHouse;
  timeZone: string;
  /** From `from` up to, but not including, `to`. */
  from: number;
  to: number;
  /** The program's rows in that time which pass the filters. */
  where: Sql;
}

const tables = {
  // With its table's name, since an answer may have a count that is called the same.
  events: { days: keptDays.figures, isSignedIn: ch`events.signedIn` },
  traces: { days: keptDays.traces, isSignedIn: ch`user != 0` },
};

/** Reads rows of a program from `table`. The answer comes with the time that it covers. */
export async function ask<Result extends object>(
  { platform, program, input }: { platform: Platform; program: Program; input: QuestionInput },
  table: keyof typeof tables,
  read: (question: Question) => Promise<Result>,
) {
  const now = platform.clock.now().getTime();
  const timeZone = await timeZoneOf(platform, program.superappId);
  const { from, to } = windowOf(input, now, timeZone);
  const { days, isSignedIn } = tables[table];

  const where = allOf(
    equals('appid', program.appid),
    ch`at >= ${Math.max(from, now - days * DAY)} AND at < ${to}`,
    equals('version', input.version),
    equals('platform', input.platform),
    equals('container', input.container),
    input.audience === 'signed_in' && isSignedIn,
  );
  const answer = await askInTurn(platform, program, (store) =>
    read({ store, timeZone, from, to, where }),
  );
  return { from: new Date(from), to: new Date(to), ...answer };
}
