import { periodsOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import type { ReportScope } from './report-scope';
import { retentionOffsets } from './vocabulary';

/** Of the devices first seen on a day, how many came back exactly so many days later. */
export async function readRetention({ figures, span, today }: ReportScope) {
  const cohorts = await figures.cohorts(span);

  // A long range goes by weeks, counted back from its end.
  const width = span.last - span.first >= 14 ? 7 : 1;
  const spans = periodsOf(span)
    .filter((day) => (span.last - day) % width === 0)
    .map((last) => ({ first: Math.max(last - width + 1, span.first), last }));

  function rowOf({ first, last }: typeof span) {
    const days = periodsOf({ first, last });
    const sum = (some: number[], offset: number) =>
      some.reduce((total, day) => total + (cohorts.get(day)?.get(offset) ?? 0), 0);

    // Only days that are over count, or the latest cohorts would look worse than they are.
    const returns = retentionOffsets.map((offset) => {
      const ripe = days.filter((day) => day + offset < today);
      return { offset, returned: sum(ripe, offset), of: sum(ripe, 0) };
    });
    return { from: first * DAY, to: last * DAY, devices: sum(days, 0), returns };
  }

  return { overall: rowOf(span), cohorts: spans.map(rowOf).filter(({ devices }) => devices > 0) };
}
