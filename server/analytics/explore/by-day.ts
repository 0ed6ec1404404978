import { dayOf, periodsOf, startOf } from '@/server/core/calendar/calendar';
import { ch } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import type { Question } from './question';

/** The reporting days of a question, for a chart. In a query, `index` is a row's place among them. */
export function daysOf({ from, to, timeZone }: Question) {
  const first = dayOf(from, timeZone);
  const days = periodsOf({ first, last: Math.max(dayOf(to - 1, timeZone), first) });
  const starts = days.map((day) => startOf(day, timeZone).getTime());

  return {
    times: days.map((day) => day * DAY),
    index: ch`transform(roundDown(at, ${starts}), ${starts}, ${days.map((_, index) => index)}, 0)`,
    fill: <Row extends { index: number }>(rows: Row[], value: (row: Row) => number) => {
      const values = new Map(rows.map((row) => [row.index, value(row)]));
      return days.map((_, index) => values.get(index) ?? 0);
    },
  };
}
