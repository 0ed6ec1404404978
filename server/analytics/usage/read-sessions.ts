import {
  bucketsUpTo,
  type Counts,
  middleOf,
  percentileOf,
  sumCounts,
  tenths,
} from '@/server/analytics/store/histogram';
import { maxSessionMs } from '@/server/analytics/store/limits';
import { sessionSlots } from '@/server/analytics/store/traffic-counts';
import { periodsOf } from '@/server/core/calendar/calendar';
import { DAY, MINUTE, SECOND } from '@/server/core/clock';
import type { ReportScope } from './report-scope';

const barsFromMs = [0, 10 * SECOND, 30 * SECOND, MINUTE, 3 * MINUTE, 10 * MINUTE, 30 * MINUTE];

function lengthsOf(vectors: Counts[]) {
  const sums = sumCounts(vectors, sessionSlots.histogram + bucketsUpTo(maxSessionMs));
  const count = sums[sessionSlots.count] ?? 0;
  const buckets = sums.subarray(sessionSlots.histogram);
  if (count === 0) return { buckets, count, mean: null, p50: null, p95: null };

  return {
    buckets,
    count,
    mean: tenths((sums[sessionSlots.sum] ?? 0) / count),
    p50: percentileOf(buckets, count, 50),
    p95: percentileOf(buckets, count, 95),
  };
}

/** How long launches stayed in the foreground, in milliseconds. */
export async function readSessions({ figures, span }: ReportScope) {
  const days = await figures.sessionsByDay(span);
  const medians = new Map(days.map(({ day, sums }) => [day, lengthsOf([sums]).p50]));
  const { buckets, ...totals } = lengthsOf(days.map(({ sums }) => sums));

  const bars = barsFromMs.map((fromMs) => ({ fromMs, sessions: 0 }));
  for (const [bucket, sessions] of buckets.entries()) {
    const bar = bars.findLast(({ fromMs }) => fromMs <= middleOf(bucket));
    if (bar) bar.sessions += sessions;
  }

  return {
    ...totals,
    bars,
    times: periodsOf(span).map((day) => day * DAY),
    dailyMedians: periodsOf(span).map((day) => medians.get(day) ?? null),
  };
}
