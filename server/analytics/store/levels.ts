import { ch, type Sql } from '@/server/core/clickhouse/sql';

export interface Segment {
  version: string;
  platform: string;
  container: string;
}

export type Dimension = keyof Segment;

export const dimensions: Dimension[] = ['version', 'platform', 'container'];

/*
 * A rollup's level is the initials of the dimensions that it tells apart. Counts add up, so their
 * coarser levels only save reading. Devices do not add up across versions or containers, which one
 * device may pass through, so each combination has a level of its own. A superapp has no versions.
 */
export const levels = {
  counts: { program: ['', 'v', 'vpc'], superapp: ['', 'pc'] },
  devices: { program: ['p', 'vp', 'pc', 'vpc'], superapp: ['p', 'pc'] },
};

export type ScopeKind = 'program' | 'superapp';

/** The coarsest level that tells all of these dimensions apart. */
export function levelFor(of: keyof typeof levels, kind: ScopeKind, needed: Dimension[]): string {
  const level = levels[of][kind].find((candidate) =>
    needed.every((dimension) => candidate.includes(dimension.charAt(0))),
  );
  if (level === undefined) throw new Error(`A ${kind} has no rollup by ${needed}.`);
  return level;
}

/** A dimension's value at a level: empty where the level does not tell it apart. */
export const atLevel = (level: Sql, dimension: Dimension, value: Sql) =>
  ch`if(position(${level}, ${dimension.charAt(0)}) > 0, ${value}, '')`;
