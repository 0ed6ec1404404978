/** A halted rollout stays on show until it is dismissed or another release follows. */
export const rolloutStates = ['running', 'paused', 'halted', 'ended'] as const;
export type RolloutState = (typeof rolloutStates)[number];

export const sides = ['staged', 'live'] as const;
export type Side = (typeof sides)[number];

/** Both sides need this many users in the same hours before a release is called healthy. */
export const enoughUsers = 100;

/** How many users of each side were looked at, and how many of them were affected. */
export type Comparison = Record<Side, { users: number; affected: number }>;

export interface Verdict {
  /** `doubtful` holds a schedule; the last two halt. */
  finding: 'waiting' | 'healthy' | 'doubtful' | 'crashes' | 'slow_starts';
  crashes: Comparison;
  /** Where the sides differ most, or else near the target. Null until both have cold starts. */
  slowStarts: (Comparison & { overMs: number; cached: boolean }) | null;
  /** From 0, no sign of harm, to 1, enough to halt. */
  evidence: { crashes: number; slowStarts: number };
}

export interface Schedule {
  /** The percentages to go through. */
  steps: number[];
  hours: number;
}

/** The numbers for the sentence `rollouts.findings.<finding>`. */
export function findingParams(
  verdict: Verdict,
  versions: { version: string; liveVersion: string },
) {
  const { finding, evidence } = verdict;
  const doubtsStarts = finding === 'doubtful' && evidence.slowStarts > evidence.crashes;
  const slow = finding === 'slow_starts' || doubtsStarts ? verdict.slowStarts : null;
  const { staged, live } = slow ?? verdict.crashes;

  return {
    version: versions.version,
    liveVersion: versions.liveVersion,
    enough: enoughUsers,
    slow: String(slow !== null),
    ms: slow?.overMs ?? 0,
    cached: String(slow?.cached ?? false),
    stagedUsers: staged.users,
    stagedAffected: staged.affected,
    stagedShare: staged.affected / Math.max(staged.users, 1),
    liveUsers: live.users,
    liveAffected: live.affected,
    liveShare: live.affected / Math.max(live.users, 1),
  };
}
