import { type StartKind, startKinds, startTargetMs } from '@/server/core/telemetry/vocabulary';
import { bucketsUpTo, type Counts, middleOf, percentileOf, sumCounts, tenths } from './histogram';
import { maxDurationMs } from './limits';

/* The layout of a traffic rollup. It is stored, so a slot must never change its meaning. */

export const slots = { launch: 0, crash: 1, error: 2, page: 3, crashedLaunch: 4 };

export const sessionSlots = { count: 0, sum: 1, histogram: 2 };

const bucketCount = bucketsUpTo(maxDurationMs);

export function startSlots(kind: StartKind) {
  const base = 16 + startKinds.indexOf(kind) * 700;
  return { count: base, sum: base + 1, slow: base + 2, histogram: base + 3 };
}

const trafficLength = 16 + startKinds.length * 700;

/** The figures of merged traffic rollups. */
export function readTraffic(vectors: Counts[]) {
  const counts = sumCounts(vectors, trafficLength);
  const at = (index: number) => counts[index] ?? 0;

  function starts(...kinds: StartKind[]) {
    const layouts = kinds.map(startSlots);
    const total = (slot: keyof ReturnType<typeof startSlots>, offset = 0) =>
      layouts.reduce((sum, layout) => sum + at(layout[slot] + offset), 0);

    const count = total('count');
    if (count === 0) return { count, mean: null, p50: null, p95: null, withinTarget: null };

    const buckets = new Float64Array(bucketCount).map((_, bucket) => total('histogram', bucket));
    return {
      count,
      mean: tenths(total('sum') / count),
      p50: percentileOf(buckets, count, 50),
      p95: percentileOf(buckets, count, 95),
      withinTarget: 1 - total('slow') / count,
    };
  }

  /** Equal steps up to twice the target. The last one takes all that is slower. */
  function distribution(kind: StartKind, steps = 20) {
    const stepMs = (2 * startTargetMs[kind]) / steps;
    const bars: number[] = Array(steps + 1).fill(0);
    const { histogram } = startSlots(kind);

    for (let bucket = 0; bucket < bucketCount; bucket++) {
      const step = Math.min(Math.floor(middleOf(bucket) / stepMs), steps);
      bars[step] = (bars[step] ?? 0) + at(histogram + bucket);
    }
    return { stepMs, bars };
  }

  const launches = at(slots.launch);
  const crashedLaunches = at(slots.crashedLaunch);

  return {
    starts,
    distribution,
    totals: {
      launches,
      crashes: at(slots.crash),
      errors: at(slots.error),
      pageViews: at(slots.page),
      crashedLaunches,
      crashRate: crashRateOf({ launches, crashedLaunches }),
    },
  };
}

export type Traffic = ReturnType<typeof readTraffic>;

/** A crash whose launch never arrives could otherwise take the rate past 1. */
export function crashRateOf(totals: { launches: number; crashedLaunches: number }): number | null {
  return totals.launches > 0 ? Math.min(totals.crashedLaunches / totals.launches, 1) : null;
}
