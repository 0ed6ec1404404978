import { randomUUID } from 'node:crypto';
import { dayOf } from '@/server/core/calendar/calendar';
import { DAY, HOUR, SECOND } from '@/server/core/clock';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import type { DevicePlatform } from '@/server/core/telemetry/vocabulary';
import type { Random } from './seeded-random';

/* Generated traffic, for the demo and the benchmark. */

export interface SampleDevice {
  id: string;
  platform: DevicePlatform;
  /** How many days after a container's release it updates. */
  lagDays: number;
  /** The version in its cache. */
  holds?: string;
}

export interface Session {
  device: SampleDevice;
  at: number;
}

export interface Fault {
  type: 'crash' | 'error';
  message: string;
  stack: string;
  chance(version: string): number;
  /** The request that fails just before it, where sessions have requests. */
  failedRoute?: string;
}

export interface Profile {
  pages: string[];
  faults: Fault[];
  /** The median cold start from the cache. */
  startMs(version: string): number;
}

/** Local hours, repeated by how busy they are. */
const busyHours = [
  0, 1, 3, 5, 6, 7, 7, 8, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 12, 12, 13, 13, 13, 14, 14, 15, 15,
  16, 16, 17, 17, 18, 18, 18, 19, 19, 19, 19, 20, 20, 20, 20, 21, 21, 21, 22, 22, 23, 2, 4,
];

/** Of the sample superapp, which is in Singapore. */
const zoneOffset = 8 * HOUR;

const containers = [
  { version: '3.4.0', daysAgo: 12 },
  { version: '3.3.1', daysAgo: 38 },
  { version: '3.3.0', daysAgo: 70 },
  { version: '3.2.0', daysAgo: Infinity },
];

/**
 * One device's visits in order: often at first, then less, and more at weekends. `again` is the
 * chance of one more on the same day.
 */
export function sampleSessions(
  random: Random,
  id: string,
  { now, days, again = 0.22 }: { now: number; days: number; again?: number },
): Session[] {
  const platform = random.pick(
    ['android', 'android', 'ios', 'ios', 'android', 'harmonyos'] as const,
    1.2,
  );
  const device = { id, platform, lagDays: random.around(8, 1.1) };

  const today = Math.floor((now + zoneOffset) / DAY);
  const first = today - Math.floor(days * random.next() ** 1.15);
  const loyalty = random.next() ** 2.5;
  const times: number[] = [];

  for (let day = first; day <= today; day++) {
    const isWeekend = day % 7 === 2 || day % 7 === 3;
    const chance =
      (0.25 / (day - first) + 0.4 * loyalty * 0.985 ** (day - first)) * (isWeekend ? 1.3 : 1);
    if (!random.chance(chance)) continue;

    do times.push(day * DAY - zoneOffset + random.pick(busyHours) * HOUR + random.below(HOUR));
    while (random.chance(again));
  }

  return times
    .filter((at) => at < now - 60 * SECOND)
    .sort((a, b) => a - b)
    .map((at) => ({ device, at }));
}

/** What a device reports of one session. Its sessions must be played in order. */
export function playSession(
  random: Random,
  { device, at }: Session,
  setting: { version: string; profile: Profile; timeZone: string; now: number },
): Pick<Batch, 'platform' | 'container' | 'events'> {
  const { version, profile, timeZone, now } = setting;

  const held = random.chance(0.3) ? 'warm' : 'cached';
  const start = device.holds === version ? held : 'download';
  device.holds = version;

  const medians = {
    warm: 130,
    cached: profile.startMs(version),
    download: 1500 + 1.5 * profile.startMs(version),
  };
  const durationMs = random.around(medians[start] * (device.platform === 'ios' ? 0.85 : 1.1), 0.33);

  const launchId = randomUUID();
  const eventAt = (time: number) => ({
    id: randomUUID(),
    at: time,
    stamp: time,
    day: dayOf(time, timeZone),
    version,
  });
  const events: DeviceEvent[] = [
    { ...eventAt(at), id: launchId, type: 'launch', start, durationMs },
  ];

  for (let views = 0; profile.pages.length > 0 && random.chance(0.6 ** views); views++) {
    const path = random.pick(profile.pages, views === 0 ? 6 : 1.3);
    events.push({ ...eventAt(at + (views + 1) * 5 * SECOND), type: 'page', launchId, path });
  }

  for (const { type, message, stack, chance } of profile.faults) {
    if (!random.chance(chance(version))) continue;
    events.push({ ...eventAt(at + 50 * SECOND), type, launchId, message, stack });
  }

  const age = (now - at) / DAY + device.lagDays;
  const container = containers.find(({ daysAgo }) => daysAgo > age)?.version ?? '';
  return { platform: device.platform, container, events };
}
