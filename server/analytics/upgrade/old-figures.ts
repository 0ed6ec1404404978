import type { Sql as Postgres } from 'postgres';
import type { Counts } from '@/server/analytics/store/histogram';
import { keyOf, type TableName } from '@/server/analytics/store/schema';
import { slots, startSlots } from '@/server/analytics/store/traffic-counts';
import { dayOf } from '@/server/core/calendar/calendar';
import { ch, type Sql } from '@/server/core/clickhouse/sql';

/*
 * How the tables of migration 0014 become rows in ClickHouse. Rollups are copied as they are, since
 * their events are mostly gone. All of it counts as signed in.
 */

export const oldTables = [
  'analytics_events',
  'analytics_event_ids',
  'analytics_crashed_launches',
  'analytics_devices',
  'analytics_rollups',
  'analytics_page_views',
  'analytics_program_days',
];

/** What an old row becomes, and what that adds to its table's checksum. */
type Carried = { rows: object[]; sum: number };

interface Source {
  /** From a FROM clause on. */
  from: string;
  columns: string;
  carry(row: never): Carried;
}

export interface Carriage {
  table: TableName;
  sources: Source[];
  /** Of the rows that `carry` gives. */
  structure: string;
  /** The table's columns, from those. `today` is the day of the upgrade. */
  select(today: Sql): Sql;
  /** Over the new table. It must come to the sum of what `carry` gave, however the rows have merged. */
  checksum: Sql;
}

/** Pairs of varints: the distance from the last slot, and the count there. */
function decodeCounts(bytes: Uint8Array): Counts {
  const counts: Counts = [[], []];
  let position = 0;

  function read(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[position++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  for (let slot = 0; position < bytes.length; ) {
    slot += read();
    counts[0].push(slot);
    counts[1].push(read());
  }
  return counts;
}

/** Weighted, so that a count in the wrong slot or period shows. */
const weighted = (period: number, [slots, amounts]: Counts) =>
  amounts.reduce(
    (sum, amount, index) => sum + amount * (1 + ((period + (slots[index] ?? 0)) % 7)),
    0,
  );

const segment = 'version String, platform String, container String';
const milliseconds = '(extract(epoch from at) * 1000)::float8';
const isTraffic = `series in ('minute', 'hour', 'day')`;

type Rollup = { period: number; counts: Buffer };

const withCounts = (row: { period: number }, counts: Counts): Carried => ({
  rows: [{ ...row, counts }],
  sum: weighted(row.period, counts),
});

/** The old ranking did not tell the kinds of cold start apart, and the new one adds them up. */
const { count: coldStarts, slow: slowStarts } = startSlots('download');

const counts: Carriage = {
  table: 'counts',
  sources: [
    {
      from: `analytics_rollups where ${isTraffic}`,
      columns: '*',
      carry: (row: Rollup) => withCounts(row, decodeCounts(row.counts)),
    },
    {
      from: 'analytics_page_views',
      columns: `'pages' as series, appid as scope, level, day as period, version, platform, container,
        path as name, views::float8`,
      carry: (row: { period: number; views: number }) => withCounts(row, [[0], [row.views]]),
    },
    {
      from: 'analytics_program_days',
      columns: `'programs' as series, superapp_id as scope, day as period, appid as name,
        json_build_array(launches, crashed_launches, cold_starts, slow_starts) as sums`,
      carry: (row: { period: number; sums: number[] }) =>
        withCounts(row, [[slots.launch, slots.crashedLaunch, coldStarts, slowStarts], row.sums]),
    },
  ],
  structure: `series String, scope String, level String, period Int32, ${segment}, name String,
    counts Tuple(Array(UInt16), Array(Int64))`,
  select: () => ch`* EXCEPT counts, true, 0, counts`,
  checksum: ch`sum(arraySum((slot, amount) -> amount * (1 + (period + slot) % 7), counts.1, counts.2))`,
};

const deviceCounts: Carriage = {
  table: 'device_counts',
  sources: [
    {
      from: `analytics_rollups where not ${isTraffic}`,
      columns: '*',
      carry(row: Rollup) {
        const { rows, sum } = withCounts(row, decodeCounts(row.counts));
        return { rows, sum: 2 * sum };
      },
    },
  ],
  structure: `series String, scope String, level String, period Int32, ${segment},
    counts Tuple(Array(UInt16), Array(Int64))`,
  select: () => ch`
    series, scope, arrayJoin([false, true]), level, period, version, platform, container,
    (arrayJoin(arrayZip(counts.1, counts.2)) AS pair).1, pair.2, 0`,
  checksum: ch`sum(devices * (1 + (day + slot) % 7))`,
};

type Sighting = { at: number; day: number; version: string; container: string };

interface History {
  first: Sighting;
  last: Sighting;
  visits: [day: number, version: string, container: string, crashed: 0 | 1][];
}

const visits: Carriage = {
  table: 'visits',
  sources: [
    {
      from: 'analytics_devices',
      columns: 'device, scope, history',
      carry({ history, ...owner }: { device: string; scope: string; history: History }) {
        const { first, last } = history;

        // One row for each key, so that merging changes no sum. The list of visits may lack either end.
        const rows = new Map<
          string,
          Omit<Sighting, 'at'> & { crashed: number; firstAt: number; lastAt: number }
        >();

        function rowOf(day: number, version: string, container: string) {
          const key = `${day} ${version} ${container}`;
          // Only the first and the last visit have a time. These two keep the others between them.
          const row = rows.get(key) ?? {
            ...{ ...owner, day, version, container },
            ...{ crashed: 0, firstAt: first.at + 1, lastAt: last.at - 1 },
          };
          rows.set(key, row);
          return row;
        }

        rowOf(first.day, first.version, first.container).firstAt = first.at;
        rowOf(last.day, last.version, last.container).lastAt = last.at;
        for (const [day, version, container, crashed] of history.visits) {
          rowOf(day, version, container).crashed = crashed;
        }

        const all = [...rows.values()];
        return {
          rows: all,
          sum: all.reduce((sum, row) => sum + 1 + (row.day % 7) + row.crashed, 0),
        };
      },
    },
  ],
  structure: `device UUID, scope String, day Int32, version String, container String,
    firstAt Int64, lastAt Int64, crashed UInt8`,
  select: () =>
    ch`sipHash64(device), scope, day, version, container, true, firstAt, lastAt, crashed`,
  checksum: ch`sum(1 + day % 7 + crashed)`,
};

const asItIs = (row: object): Carried => ({ rows: [row], sum: 1 });

const launches: Carriage = {
  table: 'launches',
  sources: [
    {
      from: `analytics_events join programs using (appid) join superapps on superapps.id = superapp_id
        where type = 'launch'`,
      columns: `appid, analytics_events.id, ${milliseconds} as at, version, platform, container,
        time_zone as zone`,
      carry: (row: { at: number; zone: string }) =>
        asItIs({ ...row, day: dayOf(row.at, row.zone) }),
    },
    {
      from: 'analytics_crashed_launches',
      columns: 'appid, id, place',
      carry: ({ place, ...launch }: { place: object }) =>
        asItIs({ ...launch, ...place, isCrash: true }),
    },
  ],
  structure: `isCrash Bool, appid String, id UUID, at Int64, day Int32, ${segment}`,
  select: (today) =>
    ch`isCrash, ${keyOf(ch`appid`, ch`id`)}, at, day, version, platform, container, true, ${today}`,
  checksum: ch`count()`,
};

const ids: Carriage = {
  table: 'ids',
  sources: [{ from: 'analytics_event_ids', columns: 'appid, id', carry: asItIs }],
  structure: 'appid String, id UUID',
  select: (today) => ch`0, ${keyOf(ch`appid`, ch`id`)}, ${today}`,
  checksum: ch`count()`,
};

export const carriages = [counts, deviceCounts, visits, launches, ids];

export async function countRows(sql: Postgres, { sources }: Carriage): Promise<number> {
  let rows = 0;
  for (const { from } of sources) {
    const [counted] = await sql.unsafe(`select count(*)::float8 as rows from ${from}`);
    rows += counted?.rows;
  }
  return rows;
}
