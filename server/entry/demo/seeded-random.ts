/** Random numbers that are the same in every run, for sample data, tests and benchmarks. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;

  /** A counter through MurmurHash3's finaliser. */
  function next(): number {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }

  const below = (limit: number) => Math.floor(next() * limit);

  return {
    next,
    below,
    chance: (probability: number) => next() < probability,

    /** With a `skew` above 1, the earlier choices come more often. */
    pick<Choice>(choices: readonly Choice[], skew = 1): Choice {
      return choices[Math.floor(next() ** skew * choices.length)] as Choice;
    },

    /** Log-normal, as waiting times tend to be. */
    around(median: number, spread = 0.4): number {
      const normal = Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
      return Math.round(median * Math.exp(spread * normal));
    },
  };
}

export type Random = ReturnType<typeof seededRandom>;
