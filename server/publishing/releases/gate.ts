import { startTargetMs } from '@/server/core/telemetry/vocabulary';
import type { Tally } from './tables';
import { bandStartMs, durationBand, durationBands } from './tally-user';
import { type Comparison, enoughUsers, type Side, sides, type Verdict } from './vocabulary';

/*
 * If a release is harmless, an affected user is on the staged side with that side's share p of
 * their stratum. If it multiplies the risk by r, the chance is pr / (1 - p + pr). The ratio of the
 * two likelihoods, averaged over r, stays below 1/α at every look with probability 1 - α (Ville's
 * inequality). A side with hardly any users gives a ratio near 1, and so decides nothing.
 */

const riskRatios = [
  { ratio: 1.5, weight: 0.1 },
  { ratio: 2, weight: 0.2 },
  { ratio: 3, weight: 0.4 },
  { ratio: 5, weight: 0.15 },
  { ratio: 10, weight: 0.1 },
  { ratio: 30, weight: 0.05 },
];

/** The chance of ever halting a harmless release, for each of the two tests. */
const alpha = { crashes: 0.01, slowStarts: 0.002 };

/** So that no handful of accounts can halt a release, however small its stage. */
const minAffected = 5;

/** Evidence from here up holds a schedule. */
const doubt = 0.5;

function logOfSum(logs: number[]): number {
  const most = Math.max(...logs);
  return most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
}

function logLikelihoodRatio(strata: Comparison[]): number {
  const logs = riskRatios.map(({ ratio, weight }) => {
    let log = Math.log(weight);

    for (const { staged, live } of strata) {
      const affected = staged.affected + live.affected;
      if (affected === 0) continue;

      const share = staged.users / (staged.users + live.users);
      log += staged.affected * Math.log(ratio) - affected * Math.log(1 - share + share * ratio);
    }
    return log;
  });
  return logOfSum(logs);
}

function emptyComparison(): Comparison {
  return { staged: { users: 0, affected: 0 }, live: { users: 0, affected: 0 } };
}

function sumOf(strata: Comparison[]): Comparison {
  const sum = emptyComparison();

  for (const stratum of strata) {
    for (const side of sides) {
      sum[side].users += stratum[side].users;
      sum[side].affected += stratum[side].affected;
    }
  }
  return sum;
}

function strataOf(tallies: Tally[]): Comparison[] {
  const strata = new Map<string, Comparison>();

  for (const { measure, stratum, side, band, count } of tallies) {
    const comparison = strata.get(`${stratum} ${band}`) ?? emptyComparison();
    strata.set(`${stratum} ${band}`, comparison);
    comparison[side][measure === 'crash' ? 'affected' : 'users'] += count;
  }
  return [...strata.values()];
}

/** For each stratum and side, how many starts fell into each band or a higher one. */
function tailsOf(tallies: Tally[]) {
  const strata = new Map<string, Record<Side, number[]>>();
  const none = () => Array<number>(durationBands).fill(0);

  for (const { stratum, side, band, count } of tallies) {
    const tails = strata.get(stratum) ?? { staged: none(), live: none() };
    strata.set(stratum, tails);
    for (let line = 0; line <= band; line++) tails[side][line] = (tails[side][line] ?? 0) + count;
  }
  return [...strata.values()];
}

function compareCrashes(tallies: Tally[]) {
  const own = tallies.filter(({ measure }) => measure === 'launch' || measure === 'crash');
  const strata = strataOf(own);

  // Every user has exactly one first launch.
  const firsts = strataOf(own.filter(({ band }) => band === 0));
  const comparison = sumOf(strata);
  for (const side of sides) comparison[side].users = sumOf(firsts)[side].users;

  const paired = firsts.filter(({ staged, live }) => staged.users > 0 && live.users > 0);
  const comparable = Math.min(sumOf(paired).staged.users, sumOf(paired).live.users);

  return { comparison, comparable, log: logLikelihoodRatio(strata) };
}

/**
 * Tries every band as the line above which a start is slow, and averages the ratios. The staged
 * side's line lies one band higher, so only a start that is over 25% slower gathers evidence.
 * Starts with a download are set against their like, since a new version has more of them.
 */
function compareStarts(tallies: Tally[]) {
  const candidates = (['download', 'cached'] as const).flatMap((kind) => {
    const tails = tailsOf(tallies.filter(({ measure }) => measure === kind));
    const above = (tail: number[], line: number) => ({
      users: tail[0] ?? 0,
      affected: tail[line] ?? 0,
    });

    const strataAt = (lines: Record<Side, number>) =>
      tails.map(({ staged, live }) => ({
        staged: above(staged, lines.staged),
        live: above(live, lines.live),
      }));

    return Array.from({ length: durationBands - 4 }, (_, index) => index + 4).map((line) => ({
      log: logLikelihoodRatio(strataAt({ staged: line, live: line - 1 })),
      isAtTarget: line === durationBand(startTargetMs[kind]),
      describe: () => ({
        ...sumOf(strataAt({ staged: line, live: line })),
        overMs: Math.floor(bandStartMs(line)),
        cached: kind === 'cached',
      }),
    }));
  });

  const log = logOfSum(candidates.map((one) => one.log)) - Math.log(candidates.length);

  // Without evidence, the line with the largest difference would only show noise.
  const shown =
    log > 0
      ? candidates.toSorted((a, b) => b.log - a.log)
      : candidates.filter((one) => one.isAtTarget);
  const comparison = shown
    .map(({ describe }) => describe())
    .find(({ staged, live }) => staged.users > 0 && live.users > 0);

  return { comparison: comparison ?? null, log };
}

export function judge(tallies: Tally[]): Verdict {
  const crashes = compareCrashes(tallies);
  const starts = compareStarts(tallies);

  const scaled = (log: number, chance: number) => Math.min(Math.max(log / -Math.log(chance), 0), 1);
  const evidence = {
    crashes: scaled(crashes.log, alpha.crashes),
    slowStarts: scaled(starts.log, alpha.slowStarts),
  };

  const isHarm = (strength: number, comparison: Comparison | null) =>
    strength === 1 && (comparison?.staged.affected ?? 0) >= minAffected;

  function finding(): Verdict['finding'] {
    if (isHarm(evidence.crashes, crashes.comparison)) return 'crashes';
    if (isHarm(evidence.slowStarts, starts.comparison)) return 'slow_starts';
    if (crashes.comparable < enoughUsers) return 'waiting';
    return Math.max(evidence.crashes, evidence.slowStarts) >= doubt ? 'doubtful' : 'healthy';
  }

  return {
    finding: finding(),
    crashes: crashes.comparison,
    slowStarts: starts.comparison,
    evidence,
  };
}
