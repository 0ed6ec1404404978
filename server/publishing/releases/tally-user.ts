import { HOUR } from '@/server/core/clock';
import type { DeviceEvent } from '@/server/core/telemetry/events';
import { clockToleranceMs } from '@/server/core/telemetry/events';
import type { Rollout, Tally } from './tables';
import type { Side } from './vocabulary';

/*
 * Users are compared only with their like: in the same hour of the same stage, and at about the
 * same launch of theirs. Otherwise an outage just after a rise, or users who have simply had one
 * version for longer, would count against a release.
 */

type Watched = Pick<Rollout, 'version' | 'liveVersion' | 'stages'>;

export interface UserRecord {
  launches: number;
  /** The stratum and band of the latest launch. */
  latest?: [stratum: string, band: number];
  crashed?: true;
  download?: true;
  cached?: true;
}

/** A user is followed on each side up to their first crash, or for this many launches. */
const maxLaunches = 64;

/** Each band of durations begins 25% above the last, from 100 ms to 33 s. */
export const durationBands = 27;
export const bandStartMs = (band: number) => 100 * 1.25 ** band;

export function durationBand(ms: number): number {
  const band = Math.floor(Math.log(Math.max(ms, 100) / 100) / Math.log(1.25));
  return Math.min(band, durationBands - 1);
}

function stratumOf({ stages }: Watched, at: number, length: number): string {
  const stage = Math.max(
    stages.findLastIndex((one) => one.at <= at),
    0,
  );
  const elapsed = Math.max(at - (stages[stage]?.at ?? at), 0);
  return `${stage}.${Math.floor(elapsed / length)}`;
}

export function sideOf(rollout: Watched, { version, at }: DeviceEvent): Side | undefined {
  if (at < (rollout.stages[0]?.at ?? 0) - clockToleranceMs) return undefined;
  if (version === rollout.version) return 'staged';
  return version === rollout.liveVersion ? 'live' : undefined;
}

/** Brings a user's record on one side up to date with an event, and returns what to count. */
export function tallyEvent(rollout: Watched, side: Side, record: UserRecord, event: DeviceEvent) {
  const tallies: Tally[] = [];
  const count = (measure: Tally['measure'], stratum: string, band: number) =>
    tallies.push({ measure, stratum, side, band, count: 1 });

  if (event.type === 'launch' && event.start !== 'warm' && !record[event.start]) {
    record[event.start] = true;
    count(event.start, stratumOf(rollout, event.at, 6 * HOUR), durationBand(event.durationMs));
  }
  if (record.crashed || record.launches > maxLaunches) return tallies;

  // A crash may arrive before its launch, which it then stands for.
  if (event.type === 'launch' || (event.type === 'crash' && !record.latest)) {
    record.launches += 1;
    if (record.launches > maxLaunches) return tallies;

    record.latest = [stratumOf(rollout, event.at, HOUR), Math.ceil(Math.log2(record.launches))];
    count('launch', ...record.latest);
  }
  if (event.type === 'crash' && record.latest) {
    record.crashed = true;
    count('crash', ...record.latest);
  }
  return tallies;
}
