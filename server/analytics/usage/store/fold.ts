import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import type { Batch } from '@/server/core/telemetry/events';
import { keptDays } from '../limits';
import { addTo, type SparseCounts } from './counts';
import { contributions, countsAlike, type DeviceHistory, withEvent } from './device-history';
import {
  levelsOf,
  nameOf,
  type RollupKey,
  type ScopeKind,
  type Segment,
  segmentAt,
} from './rollup-keys';
import { countEvent, slots } from './traffic-counts';

/** When and where something is counted. */
export type RollupCell = Segment & { at: number; day: number };

/** What is stored already about the devices and launches that some batches name. */
export interface Known {
  /** By `scope device`. */
  devices: Map<string, DeviceHistory>;
  /** By `appid launch`. */
  launchTimes: Map<string, { at: number; day: number }>;
  crashedLaunches: Map<string, RollupCell>;
}

export type Rollup = { key: RollupKey; counts: SparseCounts };

type Cell = { appid: string; place: RollupCell; counts: SparseCounts; pages: Map<string, number> };

function isSameMinute(a: RollupCell, b: RollupCell): boolean {
  return a.version === b.version && Math.floor(a.at / MINUTE) === Math.floor(b.at / MINUTE);
}

export const minutesKeptMs = 2 * HOUR;

/** Turns new events of one superapp into changes to its rollups. It touches no database. */
export class Fold {
  readonly devices = new Map<string, DeviceHistory>();
  readonly crashedLaunches = new Map<string, RollupCell>();

  private readonly cells = new Map<string, Cell>();
  private readonly plugins = new Set<string>();
  private readonly owners = new Map<string, { scope: string; kind: ScopeKind; platform: string }>();

  constructor(
    readonly superappId: string,
    private readonly now: number,
    private readonly known: Known,
  ) {}

  add(batch: Batch): void {
    const { appid, platform, container } = batch;

    if (batch.isPlugin) this.plugins.add(appid);

    let cell: Cell | undefined;

    for (const event of batch.events) {
      const place = { at: event.at, day: event.day, version: event.version, platform, container };

      // Neighbours mostly share a cell, and finding one is the costliest step here.
      if (!cell || !isSameMinute(cell.place, place)) cell = this.cell(appid, place);
      const { counts, pages } = cell;
      countEvent(counts, event);

      if (event.type === 'page') addTo(pages, event.path, 1);
      if (event.type === 'launch') this.placeLaunch(appid, event.id, place);
      if (event.type === 'crash') this.placeCrash(appid, event.launchId, place);
    }

    for (const kind of this.scopesOf(appid)) this.follow(batch, kind);
  }

  private scopesOf(appid: string): ScopeKind[] {
    return this.plugins.has(appid) ? ['program'] : ['program', 'superapp'];
  }

  /** The finest part of a rollup. Events are summed here first, and spread to the levels once. */
  private cell(appid: string, place: RollupCell) {
    const { at, day, version, platform, container } = place;
    const step = at > this.now - minutesKeptMs ? MINUTE : HOUR;
    const name = `${appid} ${Math.floor(at / step)} ${day} ${version} ${platform} ${container}`;

    let cell = this.cells.get(name);
    if (!cell) {
      cell = { appid, place, counts: new Map(), pages: new Map() };
      this.cells.set(name, cell);
    }
    return cell;
  }

  private crashedAt(name: string): RollupCell | undefined {
    return this.crashedLaunches.get(name) ?? this.known.crashedLaunches.get(name);
  }

  private countCrashed(appid: string, launchId: string, place: RollupCell) {
    addTo(this.cell(appid, place).counts, slots.crashedLaunch, 1);
    this.crashedLaunches.set(`${appid} ${launchId}`, place);
  }

  /** A launch crashes once, in the hour of the launch. Until that is known, the crash's serves. */
  private placeCrash(appid: string, launchId: string, place: RollupCell) {
    const name = `${appid} ${launchId}`;
    if (this.crashedAt(name)) return;

    this.countCrashed(appid, launchId, { ...place, ...this.known.launchTimes.get(name) });
  }

  private placeLaunch(appid: string, launchId: string, place: RollupCell) {
    const provisional = this.crashedAt(`${appid} ${launchId}`);
    if (!provisional) return;

    addTo(this.cell(appid, provisional).counts, slots.crashedLaunch, -1);
    this.countCrashed(appid, launchId, place);
  }

  private follow({ appid, device, platform, container, events }: Batch, kind: ScopeKind) {
    const scope = kind === 'program' ? appid : this.superappId;
    const name = `${scope} ${device}`;

    let history = this.devices.get(name) ?? this.known.devices.get(name);
    for (const event of events) {
      history = withEvent(history, event, kind === 'program' ? event.version : '', container);
    }
    if (!history) return;

    this.devices.set(name, history);
    this.owners.set(name, { scope, kind, platform });
  }

  get traffic() {
    return [...this.cells.values()];
  }

  /** What to add to each rollup. A count may be negative. */
  rollups(): Rollup[] {
    const changes = new Map<string, Rollup>();

    function countsOf(key: RollupKey): SparseCounts {
      const name = nameOf(key);
      const known = changes.get(name);
      if (known) return known.counts;

      const counts: SparseCounts = new Map();
      changes.set(name, { key, counts });
      return counts;
    }

    for (const { appid, place, counts } of this.cells.values()) {
      for (const key of this.trafficKeys(appid, place)) {
        const sums = countsOf(key);
        for (const [index, count] of counts) addTo(sums, index, count);
      }
    }
    this.countDevices(countsOf);

    return [...changes.values()].filter(({ counts }) => [...counts.values()].some(Boolean));
  }

  private *trafficKeys(appid: string, place: RollupCell): Generator<RollupKey> {
    const age = this.now - place.at;
    const periods = {
      minute: Math.floor(place.at / MINUTE),
      hour: Math.floor(place.at / HOUR),
      day: place.day,
    };

    for (const series of ['minute', 'hour', 'day'] as const) {
      if (series === 'minute' && age >= minutesKeptMs) continue;
      const isTotalOnly = series === 'hour' && age > keptDays.hourlyDetail * DAY;

      for (const kind of this.scopesOf(appid)) {
        const scope = kind === 'program' ? appid : this.superappId;

        for (const level of isTotalOnly ? [''] : levelsOf(kind, series)) {
          yield { scope, series, level, period: periods[series], ...segmentAt(level, place) };
        }
      }
    }
  }

  private countDevices(countsOf: (key: RollupKey) => SparseCounts) {
    for (const [name, { scope, kind, platform }] of this.owners) {
      const before = this.known.devices.get(name);
      const after = this.devices.get(name);
      if (before && after && countsAlike(before, after)) continue;

      const count = (history: DeviceHistory, level: string, amount: number) =>
        contributions(history, level, (series, period, version, container, index) => {
          const key = { scope, series, level, period, version, platform, container };
          addTo(countsOf(key), index, amount);
        });

      for (const level of levelsOf(kind, 'active')) {
        if (before) count(before, level, -1);
        if (after) count(after, level, 1);
      }
    }
  }
}
