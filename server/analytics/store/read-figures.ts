import type { Span } from '@/server/core/calendar/calendar';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { allOf, ch, equals, identifier, list, type Sql } from '@/server/core/clickhouse/sql';
import type { CountSeries, TrafficSeries } from './counts';
import type { DeviceSeries } from './device-counts';
import type { Counts } from './histogram';
import { type Dimension, dimensions, levelFor, type ScopeKind, type Segment } from './levels';
import { readTraffic, type Traffic } from './traffic-counts';

/** Whose figures, and which part of them. */
export type Selection = Partial<Segment> & {
  kind: ScopeKind;
  scope: string;
  onlySignedIn?: boolean;
};

function within(of: 'counts' | 'devices', series: string[], selection: Selection, by?: Dimension) {
  const needed = dimensions.filter((name) => name === by || selection[name] !== undefined);

  return allOf(
    ch`series IN (${list(series)})`,
    equals('scope', selection.scope),
    equals('level', levelFor(of, selection.kind, needed)),
    ...dimensions.map((name) => equals(name, selection[name])),
  );
}

type DailyDevices = Record<'activeDevices' | 'crashedDevices' | 'newDevices', number>;

const groupOf = (by?: Dimension) => (by ? identifier(by) : ch`''`);

function groupBy<Row, Key>(rows: Row[], keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();

  for (const row of rows) {
    const group = groups.get(keyOf(row)) ?? [];
    groups.set(keyOf(row), group);
    group.push(row);
  }
  return groups;
}

/** The questions that the rollups answer. Each takes a span of its series' periods. */
export function figuresOf(store: ClickHouse, selection: Selection) {
  const counts = (series: CountSeries, { first, last }: Span, by?: Dimension) => ch`
    counts WHERE ${within('counts', [series], selection, by)} AND period BETWEEN ${first} AND ${last}
      AND ${allOf(selection.onlySignedIn && ch`signedIn`)}`;

  const devices = (series: DeviceSeries[], { first, last }: Span, by?: Dimension) => ch`
    device_counts WHERE ${within('devices', series, selection, by)}
      AND onlySignedIn = ${selection.onlySignedIn ?? false} AND day BETWEEN ${first} AND ${last}`;

  async function trafficBy<Key>(key: Sql, from: Sql) {
    const rows = await store.rows<{ key: Key; signedIn: boolean; sums: Counts }>(
      ch`SELECT ${key} AS key, signedIn, sumMap(counts) AS sums FROM ${from} GROUP BY ALL`,
    );
    const merge = (some: typeof rows) => readTraffic(some.map(({ sums }) => sums));

    return {
      total: () => merge(rows),
      signedIn: () => merge(rows.filter(({ signedIn }) => signedIn)),
      byKey: (): Map<Key, Traffic> =>
        new Map([...groupBy(rows, (row) => row.key)].map(([key, some]) => [key, merge(some)])),
    };
  }

  return {
    traffic: (series: TrafficSeries, span: Span) => trafficBy(ch`0`, counts(series, span)),

    trafficByPeriod: (series: TrafficSeries, span: Span) =>
      trafficBy<number>(ch`period`, counts(series, span)),

    trafficByVersion: (span: Span) =>
      trafficBy<string>(ch`version`, counts('day', span, 'version')),

    /** Distinct devices for each group: on each day of the span, and over all of it from `since`. */
    async devices(span: Span, since: number, by?: Dimension) {
      const isFirst = ch`day >= ${since} AND day - slot < ${since}`;

      const rows = await store.rows<
        DailyDevices & { name: string; day: number; first: [number, number] }
      >(ch`
        SELECT ${groupOf(by)} AS name, day, sumIf(devices, series = 'active') AS activeDevices,
          sumIf(devices, series = 'crashed') AS crashedDevices,
          sumIf(devices, series = 'retained' AND slot = 0) AS newDevices,
          [sumIf(devices, series = 'active' AND ${isFirst}),
            sumIf(devices, series = 'crashed' AND ${isFirst})] AS first
        FROM ${devices(['active', 'crashed', 'retained'], span, by)} GROUP BY name, day`);

      return new Map(
        [...groupBy(rows, (row) => row.name)].map(([group, days]) => [
          group,
          {
            active: days.reduce((sum, { first }) => sum + first[0], 0),
            crashed: days.reduce((sum, { first }) => sum + first[1], 0),
            byDay: new Map(days.map(({ name: _, first: __, day, ...daily }) => [day, daily])),
          },
        ]),
      );
    },

    /** Distinct devices in each calendar week or month that the span has days of, by its first day. */
    devicesBy(unit: 'week' | 'month', span: Span) {
      const start = unit === 'week' ? ch`toMonday` : ch`toStartOfMonth`;
      const startOf = (day: Sql | number) => ch`toInt32(${start}(toDate32(${day})))`;
      const around = { first: span.first - 31, last: span.last + 31 };

      return store.rows<{ first: number; distinct: number }>(ch`
        SELECT ${startOf(ch`day`)} AS first, sumIf(devices, day - slot < first) AS "distinct"
        FROM ${devices(['active'], around)}
          AND first BETWEEN ${startOf(span.first)} AND ${startOf(span.last)}
        GROUP BY first ORDER BY first`);
    },

    /** For each first day, how many of its devices came so many days later. Offset 0 is all. */
    async cohorts(span: Span) {
      const rows = await store.rows<{ day: number; sums: Counts }>(
        ch`SELECT day, sumMap([slot], [devices]) AS sums FROM ${devices(['retained'], span)} GROUP BY day`,
      );

      return new Map(
        rows.map(({ day, sums: [offsets, sums] }) => [
          day,
          new Map(offsets.map((offset, index) => [offset, sums[index] ?? 0])),
        ]),
      );
    },

    /** The devices that were last seen in the span, by what they were running then. */
    lastSeen: (span: Span, by: Dimension) =>
      store.rows<{ name: string; count: number }>(ch`
        SELECT ${groupOf(by)} AS name, sum(devices) AS count FROM ${devices(['latest'], span, by)}
        GROUP BY name HAVING count > 0 ORDER BY name`),

    topPages: (span: Span, limit: number) =>
      store.rows<{ path: string; views: number; allViews: number }>(ch`
        SELECT name AS path, sum(counts.2[1]) AS views, sum(views) OVER () AS allViews
        FROM ${counts('pages', span)} GROUP BY name ORDER BY views DESC, name LIMIT ${limit}`),

    /** Launches by source, or by scene. One that named none has an empty source, or scene 0. */
    launchesBy: <By extends 'source' | 'scene'>(by: By, span: Span, limit: number) =>
      store.rows<{ key: By extends 'source' ? string : number; launches: number; all: number }>(ch`
        SELECT ${identifier(by)} AS key, sum(amount) AS launches, sum(launches) OVER () AS all
        FROM (SELECT name AS source, counts FROM ${counts('sources', span)})
        ARRAY JOIN counts.1 AS scene, counts.2 AS amount
        GROUP BY key ORDER BY launches DESC, key LIMIT ${limit}`),

    sessionsByDay: (span: Span) =>
      store.rows<{ day: number; sums: Counts }>(
        ch`SELECT period AS day, sumMap(counts) AS sums FROM ${counts('sessions', span)} GROUP BY day`,
      ),
  };
}

export type Figures = ReturnType<typeof figuresOf>;
