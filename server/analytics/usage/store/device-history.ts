import { maxRangeDays } from '@/server/core/calendar/vocabulary';
import type { DeviceEvent } from '@/server/core/telemetry/events';
import { maxLateDays } from '../limits';
import { retentionOffsets } from '../vocabulary';
import type { DeviceSeries, Level } from './rollup-keys';

/*
 * Distinct devices are counted exactly without keeping sets of them. Each day's count is split by
 * how many days earlier the device was last seen. A range then counts a device on the one day whose
 * previous visit lies before the range.
 */

/** Stands for any gap that is longer than the longest range, and for a first visit. */
const longGap = maxRangeDays + 1;

const lastOffset = Math.max(...retentionOffsets);

type Sighting = { at: number; day: number; version: string; container: string };
type Visit = [day: number, version: string, container: string, crashed: 0 | 1];

export interface DeviceHistory {
  first: Sighting;
  last: Sighting;
  /** In the order of their days. */
  visits: Visit[];
  /** How many events have arrived on one UTC day. */
  quota?: [day: number, used: number];
}

/** Drops the visits that no acceptable event can still be near. */
export function trimmed(history: DeviceHistory, today: number): DeviceHistory {
  const oldest = today - maxLateDays - longGap - 2;
  return { ...history, visits: history.visits.filter(([day]) => day >= oldest) };
}

/** Shares `visits` with the history that it was given if the event adds nothing to them. */
export function withEvent(
  history: DeviceHistory | undefined,
  { at, day, type }: DeviceEvent,
  version: string,
  container: string,
): DeviceHistory {
  const sighting = { at, day, version, container };
  const crashed = type === 'crash' ? 1 : 0;
  if (!history) {
    return { first: sighting, last: sighting, visits: [[day, version, container, crashed]] };
  }

  let { visits } = history;
  const known = visits.findLast(
    (visit) => visit[0] === day && visit[1] === version && visit[2] === container,
  );
  if (!known || known[3] < crashed) {
    const visit: Visit = [day, version, container, crashed];
    visits = [...visits.filter((other) => other !== known), visit].sort(([a], [b]) => a - b);
  }

  return {
    first: at < history.first.at ? sighting : history.first,
    last: at >= history.last.at ? sighting : history.last,
    visits,
    quota: history.quota,
  };
}

export function countsAlike(before: DeviceHistory, after: DeviceHistory): boolean {
  const isAlike = (a: Sighting, b: Sighting) =>
    a.version === b.version && a.container === b.container;

  return (
    before.visits === after.visits &&
    isAlike(before.first, after.first) &&
    isAlike(before.last, after.last)
  );
}

/** A dimension that the level does not tell apart is empty. */
export type Contribute = (
  series: DeviceSeries,
  day: number,
  version: string,
  container: string,
  index: number,
) => void;

/**
 * Everything that one device adds to the rollups of a level. A change to a history is counted by
 * taking the old contributions away and adding the new, so events may come in any order.
 */
export function contributions(
  { first, last, visits }: DeviceHistory,
  level: Level,
  add: Contribute,
) {
  const versionOf = (version: string) => (level.includes('v') ? version : '');
  const containerOf = (container: string) => (level.includes('c') ? container : '');

  for (const series of ['active', 'crashed'] as const) {
    const lastDays = new Map<string, number>();

    for (const [day, version, container, crashed] of visits) {
      if (series === 'crashed' && !crashed) continue;

      const segment = `${versionOf(version)} ${containerOf(container)}`;
      const gap = Math.min(day - (lastDays.get(segment) ?? -Infinity), longGap);
      if (gap > 0) add(series, day, versionOf(version), containerOf(container), gap);
      lastDays.set(segment, day);
    }
  }

  for (const day of new Set(visits.map(([visited]) => visited))) {
    const offset = day - first.day;
    if (offset < 0 || offset > lastOffset) continue;

    add('retained', first.day, versionOf(first.version), containerOf(first.container), offset);
  }
  add('latest', last.day, versionOf(last.version), containerOf(last.container), 0);
}
