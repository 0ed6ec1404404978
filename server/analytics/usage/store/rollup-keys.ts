export interface Segment {
  version: string;
  platform: string;
  container: string;
}

export type Dimension = keyof Segment;

export type TrafficSeries = 'minute' | 'hour' | 'day';

/** What the index of a count means in each: see `device-history.ts`. */
export type DeviceSeries = 'active' | 'crashed' | 'retained' | 'latest';

export type Series = TrafficSeries | DeviceSeries;

/** The initials of the dimensions that a row tells apart. It is summed over the others. */
export type Level = string;

export interface RollupKey extends Segment {
  scope: string;
  series: Series;
  level: Level;
  period: number;
}

/*
 * Traffic adds up, so its coarser levels only save reading. Devices do not add up across versions
 * or containers, which one device may pass through, so each combination has a level of its own.
 * A superapp has no versions.
 */
const levels = {
  program: { traffic: ['', 'v', 'vpc'], devices: ['p', 'vp', 'pc', 'vpc'] },
  superapp: { traffic: ['', 'pc'], devices: ['p', 'pc'] },
};

export type ScopeKind = keyof typeof levels;

export function levelsOf(kind: ScopeKind, series: Series): Level[] {
  const isTraffic = series === 'minute' || series === 'hour' || series === 'day';
  return levels[kind][isTraffic ? 'traffic' : 'devices'];
}

/** The coarsest level that tells all of these dimensions apart. */
export function levelFor(kind: ScopeKind, series: Series, dimensions: Dimension[]): Level {
  const level = levelsOf(kind, series).find((candidate) =>
    dimensions.every((dimension) => candidate.includes(dimension.charAt(0))),
  );
  if (level === undefined) throw new Error(`A ${kind} has no rollup by ${dimensions}.`);
  return level;
}

export function segmentAt(level: Level, { version, platform, container }: Segment): Segment {
  return {
    version: level.includes('v') ? version : '',
    platform: level.includes('p') ? platform : '',
    container: level.includes('c') ? container : '',
  };
}

export function nameOf({ scope, series, level, period, version, platform, container }: RollupKey) {
  return `${scope} ${series} ${level} ${period} ${version} ${platform} ${container}`;
}
