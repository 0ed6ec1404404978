import { ch, type Sql } from '@/server/core/clickhouse/sql';

/** Each bucket of durations is 2% wider than the last, so its middle is within 1% of all that it holds. */
const growth = 1.02;

export const bucketOf = (ms: Sql) =>
  ch`if(${ms} < 1, 0, 1 + toUInt16(log(greatest(${ms}, 1)) / ${Math.log(growth)}))`;

export const bucketsUpTo = (ms: number) => 2 + Math.ceil(Math.log(ms) / Math.log(growth));

export const middleOf = (bucket: number) => (bucket === 0 ? 0 : growth ** (bucket - 0.5));

export const tenths = (value: number) => Math.round(value * 10) / 10;

/** By nearest rank, from the count in each bucket. */
export function percentileOf(buckets: ArrayLike<number>, count: number, percent: number): number {
  let left = Math.ceil((count * percent) / 100);
  let bucket = -1;

  while (left > 0 && bucket < buckets.length - 1) left -= buckets[++bucket] ?? 0;
  return tenths(middleOf(bucket));
}

/** A sparse vector, as ClickHouse's `sumMap` gives it. */
export type Counts = [slots: number[], amounts: number[]];

export function sumCounts(vectors: Counts[], length: number): Float64Array {
  const sums = new Float64Array(length);

  for (const [slots, amounts] of vectors) {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] ?? 0;
      sums[slot] = (sums[slot] ?? 0) + (amounts[index] ?? 0);
    }
  }
  return sums;
}
