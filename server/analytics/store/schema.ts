import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, identifier, Sql } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';

/*
 * The tables in ClickHouse. An insert is atomic only within one partition of one table. So a commit
 * writes only the inbox, and a settling step fills the other tables from it, each in one partition.
 * `step` marks the rows of a step that must not be repeated, and `arrived` is its day. Times are
 * milliseconds, and days are reporting days.
 */

/** The inbox is emptied by the partition. */
export const inboxPartitionMs = 2000;

const label = 'LowCardinality(String)';
const time = 'Int64 CODEC(Delta, ZSTD(1))';
const arrival = `arrived Date CODEC(ZSTD(1))`;
const step = `step UInt64 CODEC(Delta, ZSTD(1))`;
const lastStep = 'step SimpleAggregateFunction(max, UInt64) CODEC(Delta, ZSTD(1))';
const stepIndex = 'INDEX steps step TYPE minmax GRANULARITY 16';
const segment = `version ${label}, platform ${label}, container ${label}`;

/** The fields of a `DeviceEvent`. In the inbox, a batch has an array of each. */
export const eventFields = {
  id: 'UUID',
  type: 'String',
  at: 'Int64',
  stamp: 'Int64',
  day: 'Int32',
  version: 'String',
  launchId: 'UUID',
  start: 'String',
  durationMs: 'UInt32',
  scene: 'UInt16',
  source: 'String',
  path: 'String',
  message: 'String',
  stack: 'String',
  name: 'String',
  data: 'Map(String, String)',
  level: 'String',
  method: 'String',
  host: 'String',
  route: 'String',
  status: 'UInt16',
  error: 'String',
};

export type EventField = keyof typeof eventFields;

const eventColumns = Object.entries(eventFields).map(
  ([name, type]) => `all_${name} Array(${type})`,
);

export const inboxColumns = `superappId String, appid String, device UUID, platform String,
  container String, isPlugin Bool, user String, rolloutId String, ${eventColumns}`;

/** Small blocks, for tables in which single keys are looked up. */
const forLookups = (rows: number) =>
  `index_granularity = ${rows}, min_compress_block_size = 4096, min_bytes_for_wide_part = 1000000`;

interface Table {
  columns: string;
  engine?: 'AggregatingMergeTree' | 'ReplacingMergeTree';
  partitionBy?: string;
  orderBy: string;
  settings?: string;
}

const tables = {
  /** Acknowledged batches. A commit's number is its time, and rises with each. */
  inbox: {
    columns: `commit UInt64, ${inboxColumns}, all_key Array(UInt64) CODEC(NONE)`,
    partitionBy: `intDiv(commit, ${inboxPartitionMs})`,
    orderBy: 'commit',
    settings:
      'min_bytes_for_wide_part = 1000000000, max_bytes_to_merge_at_max_space_in_pool = 50000',
  },

  /** For finding resends. Random ids would be all over the index, and `stamp` keeps new ones together. */
  ids: {
    columns: `stamp ${time}, key UInt64 CODEC(NONE), ${arrival}`,
    partitionBy: 'toMonday(arrived)',
    orderBy: 'stamp, key',
    settings: forLookups(1024),
  },

  /** Sparse vectors that merge by addition. `counts.ts` says what each series holds. */
  counts: {
    columns: `series ${label}, scope ${label}, level ${label}, period Int32, ${segment}, name ${label},
      signedIn Bool, ${lastStep},
      counts SimpleAggregateFunction(sumMap, Tuple(Array(UInt16), Array(Int64))) CODEC(ZSTD(1)),
      ${stepIndex}`,
    engine: 'AggregatingMergeTree',
    orderBy: 'series, scope, level, period, version, platform, container, name, signedIn',
    settings: forLookups(256),
  },

  /** `device-counts.ts` says what a slot means. */
  device_counts: {
    columns: `series ${label}, scope ${label}, onlySignedIn Bool, level ${label}, day Int32, ${segment},
      slot UInt16, devices SimpleAggregateFunction(sum, Int64), ${lastStep}, ${stepIndex}`,
    engine: 'AggregatingMergeTree',
    orderBy: 'series, scope, onlySignedIn, level, day, version, platform, container, slot',
  },

  /** Each device's history, with a program and with its superapp. */
  visits: {
    columns: `device UInt64 CODEC(Delta, LZ4), scope ${label}, day Int32 CODEC(T64, LZ4),
      version ${label}, container ${label}, signedIn Bool,
      firstAt SimpleAggregateFunction(min, Int64) CODEC(T64, LZ4),
      lastAt SimpleAggregateFunction(max, Int64) CODEC(T64, LZ4),
      crashed SimpleAggregateFunction(max, UInt8)`,
    engine: 'AggregatingMergeTree',
    orderBy: 'device, scope, day, version, container, signedIn',
    settings: forLookups(256),
  },

  /** Where each launch is counted, and which have crashed. */
  launches: {
    columns: `isCrash Bool, key UInt64 CODEC(Delta, LZ4), at Int64 CODEC(T64, LZ4),
      day Int32 CODEC(T64, LZ4), ${segment}, signedIn Bool, ${arrival}`,
    partitionBy: 'toMonday(arrived)',
    orderBy: 'isCrash, key',
    settings: forLookups(512),
  },

  /** Page views, custom events and requests, for the questions that no rollup answers. */
  events: {
    columns: `appid ${label}, type ${label}, at ${time}, device UInt64 CODEC(ZSTD(1)), signedIn Bool,
      ${segment}, name ${label}, data Map(${label}, String) CODEC(ZSTD(1)), user UInt64 CODEC(ZSTD(1)),
      host ${label}, method ${label}, status UInt16 CODEC(ZSTD(1)), error ${label},
      durationMs UInt32 CODEC(T64, ZSTD(1)), ${step}, ${arrival}, ${stepIndex},
      INDEX users user TYPE bloom_filter GRANULARITY 4`,
    partitionBy: 'toStartOfMonth(arrived)',
    orderBy: 'appid, type, at',
  },

  /**
   * All events by launch, for timelines. Log lines lie apart, so that a search reads only them.
   * `turn` is an event's place in its batch, which orders those of one millisecond.
   */
  traces: {
    columns: `appid ${label}, isLog Bool, launchId UUID CODEC(ZSTD(1)), at ${time}, type ${label},
      user UInt64 CODEC(ZSTD(1)), ${segment}, start ${label}, durationMs UInt32 CODEC(T64, ZSTD(1)),
      scene UInt16 CODEC(ZSTD(1)), source ${label}, path String CODEC(ZSTD(1)),
      message String CODEC(ZSTD(1)), stack String CODEC(ZSTD(1)), name ${label},
      data Map(${label}, String) CODEC(ZSTD(1)), level ${label}, method ${label}, host ${label},
      status UInt16 CODEC(ZSTD(1)), error ${label}, turn UInt16 CODEC(ZSTD(1)), ${step}, ${arrival},
      ${stepIndex}, INDEX users user TYPE bloom_filter GRANULARITY 16`,
    partitionBy: 'arrived',
    orderBy: 'appid, isLog, toUInt128(launchId), at',
    settings: 'index_granularity = 2048',
  },

  /** Which failures belong to which crash group. */
  occurrences: {
    columns: `crashId ${label}, at ${time}, id UUID, launchId UUID, user UInt64, ${segment},
      message String CODEC(ZSTD(1)), ${arrival}`,
    engine: 'ReplacingMergeTree',
    partitionBy: 'arrived',
    orderBy: 'crashId, at, id',
  },

  /** One row, which ties this database to the one in PostgreSQL. */
  installation: { columns: 'installationId String, token String', orderBy: 'installationId' },
} satisfies Record<string, Table>;

export type TableName = keyof typeof tables;

export const dataTables = (Object.keys(tables) as TableName[]).filter(
  (name) => name !== 'installation',
);

const commonSettings = [
  // A merge deletes the parts that it was made from, so its result must be on disk too.
  'fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1',
  // Each step adds a part. Merging more at once rewrites each row fewer times.
  'merge_selector_base = 10',
  'old_parts_lifetime = 1, cleanup_delay_period = 5, max_cleanup_delay_period = 20',
  `auto_statistics_types = '', write_marks_for_substreams_in_compact_parts = 0`,
];

/** In a database of the Replicated engine, as on a cluster, the tables are replicated too. */
export async function createTables(store: ClickHouse): Promise<void> {
  const { engine: databaseEngine, existing } = only(
    await store.rows<{ engine: string; existing: string[] }>(ch`
      SELECT engine, (SELECT groupArray(name) FROM system.tables WHERE database = ${store.name}) AS existing
      FROM system.databases WHERE name = ${store.name}`),
  );
  const prefix = databaseEngine === 'Replicated' ? 'Replicated' : '';

  for (const [name, table] of Object.entries<Table>(tables)) {
    if (existing.includes(name)) continue;

    const {
      columns,
      engine = 'MergeTree',
      partitionBy = 'tuple()',
      orderBy,
      settings = [],
    } = table;
    const definition = `(${columns}) ENGINE = ${prefix}${engine}
      PARTITION BY ${partitionBy} ORDER BY (${orderBy}) SETTINGS ${commonSettings.concat(settings)}`;

    await store.run(ch`CREATE TABLE IF NOT EXISTS ${identifier(name)} ${new Sql(definition)}`);
  }
}

/** Stands for an event's or a launch's id. */
export const keyOf = (appid: Sql | string, id: Sql) => ch`sipHash64(${appid}, ${id})`;

/** Stands for a pseudonym. Zero is nobody. */
export const userKeyOf = (user: Sql) => ch`if(${user} = '', 0, sipHash64(${user}))`;
