export function percentile(values: number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? Number.NaN;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Repeats `work` in several loops for a fixed time. It returns how many things it did. */
export async function ratePerSecond(
  { seconds, loops }: { seconds: number; loops: number },
  work: () => Promise<number>,
): Promise<number> {
  const deadline = performance.now() + seconds * 1000;
  let done = 0;

  async function loop() {
    while (performance.now() < deadline) {
      const count = await work();
      done += count;
    }
  }

  const elapsed = await millisecondsOf(() => Promise.all(Array.from({ length: loops }, loop)));
  return (done * 1000) / elapsed;
}

/** The 95th percentile of 20 rounds, after one that only warms up. */
export async function slowRoundOf(work: () => Promise<unknown>): Promise<number> {
  const times = [];
  for (let round = 0; round <= 20; round++) times.push(await millisecondsOf(work));

  return percentile(times.slice(1), 95);
}
