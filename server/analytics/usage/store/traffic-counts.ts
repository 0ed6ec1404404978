import type { DeviceEvent } from '@/server/core/telemetry/events';
import { type StartKind, startKinds, startTargetMs } from '@/server/core/telemetry/vocabulary';
import { maxDurationMs } from '../limits';
import { addTo, type SparseCounts } from './counts';

/* The layout of a traffic rollup. It is stored, so an index must never change its meaning. */

export const slots = { launch: 0, crash: 1, error: 2, page: 3, crashedLaunch: 4 };

/** Each bucket is 2% wider than the last, so its middle is within 1% of all that it holds. */
const growth = 1.02;
const bucketCount = 2 + Math.ceil(Math.log(maxDurationMs) / Math.log(growth));

export function startSlots(kind: StartKind) {
  const base = 16 + startKinds.indexOf(kind) * 700;
  return { count: base, sum: base + 1, slow: base + 2, histogram: base + 3 };
}

export const trafficLength = 16 + startKinds.length * 700;

function bucketOf(ms: number): number {
  return ms < 1 ? 0 : 1 + Math.floor(Math.log(ms) / Math.log(growth));
}

function middleOf(bucket: number): number {
  return bucket === 0 ? 0 : growth ** (bucket - 0.5);
}

export function countEvent(counts: SparseCounts, event: DeviceEvent): void {
  addTo(counts, slots[event.type], 1);
  if (event.type !== 'launch') return;

  const { count, sum, slow, histogram } = startSlots(event.start);
  addTo(counts, count, 1);
  addTo(counts, sum, event.durationMs);
  addTo(counts, histogram + bucketOf(event.durationMs), 1);
  if (event.durationMs > startTargetMs[event.start]) addTo(counts, slow, 1);
}

const tenths = (value: number) => Math.round(value * 10) / 10;

/** The figures of merged traffic rollups. */
export function readTraffic(counts: Float64Array) {
  const at = (index: number) => counts[index] ?? 0;

  function starts(...kinds: StartKind[]) {
    const layouts = kinds.map(startSlots);
    const total = (slot: keyof ReturnType<typeof startSlots>) =>
      layouts.reduce((sum, layout) => sum + at(layout[slot]), 0);

    const count = total('count');
    if (count === 0) return { count, mean: null, p50: null, p95: null, withinTarget: null };

    /** By nearest rank. */
    function percentile(percent: number): number {
      let left = Math.ceil((count * percent) / 100);
      let bucket = -1;

      while (left > 0 && bucket < bucketCount) {
        bucket++;
        for (const { histogram } of layouts) left -= at(histogram + bucket);
      }
      return tenths(middleOf(bucket));
    }

    return {
      count,
      mean: tenths(total('sum') / count),
      p50: percentile(50),
      p95: percentile(95),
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
