import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type BaseQueryParams,
  type ClickHouseClient,
  ClickHouseError,
  type ClickHouseSettings,
} from '@clickhouse/client';
import type { ClickHouseServer } from './server';
import { ch, identifier, list, type Sql } from './sql';

/** ClickHouse is away, or did not answer in time. What was asked of it may still happen. */
export class ClickHouseDown extends Error {}

export const isClickHouseError = (error: unknown, ...types: string[]) =>
  error instanceof ClickHouseError && types.includes(error.type ?? '');

const settings: ClickHouseSettings = {
  // An insert of up to this many rows into one partition is one part, so it is stored whole or not at all.
  min_insert_block_size_rows: '100000000',
  min_insert_block_size_bytes: '0',
  max_insert_threads: '1',
  async_insert: 0,
  max_query_size: String(2 ** 28),
  max_partitions_per_insert_block: '0',
  output_format_json_quote_64bit_integers: 0,
  // Arrays that are joined side by side may be short, and are then filled up.
  enable_unaligned_array_join: 1,
  input_format_parallel_parsing: 0,
  output_format_parallel_formatting: 0,
  // Each pays only for a query that runs long, or again with the same values.
  compile_expressions: 0,
  compile_aggregate_expressions: 0,
  compile_sort_description: 0,
  use_query_condition_cache: 0,
  // For replicated tables: a write is on most nodes before it is answered, and any read sees it.
  insert_quorum: 'auto',
  insert_quorum_parallel: 0,
  insert_deduplicate: 0,
  select_sequential_consistency: '1',
  mutations_sync: '2',
  allow_nondeterministic_mutations: 1,
};

export interface QueryOptions {
  /** Zero is no limit. */
  seconds?: number;
  /** ClickHouse runs one query of a name at a time, whoever sent it. This one waits for its turn. */
  exclusive?: string;
}

/** For work that grows with all that is stored. */
export const unlimited: QueryOptions = { seconds: 0 };

/** One database of a ClickHouse server. */
export class ClickHouse {
  constructor(
    private readonly server: ClickHouseServer,
    readonly name: string,
  ) {}

  rows<Row>(query: Sql, options?: QueryOptions): Promise<Row[]> {
    return this.send(options, async (client, params) => {
      const result = await client.query({ ...params, query: query.text, format: 'JSONEachRow' });
      return result.json<Row>();
    });
  }

  async run(query: Sql, options?: QueryOptions): Promise<void> {
    await this.send(options, (client, params) => client.command({ ...params, query: query.text }));
  }

  async insert(table: string, values: object[]): Promise<void> {
    await this.send({ seconds: 120 }, (client, params) =>
      client.insert({ ...params, table, values, format: 'JSONEachRow' }),
    );
  }

  /** A table's rows as tab-separated text, however many there are. */
  export(table: string, columns: string[]): Promise<Readable> {
    const query = ch`SELECT ${list(columns.map(identifier))} FROM ${identifier(table)} FORMAT TSV`;

    return this.send(unlimited, async (client) => {
      const { stream } = await client.exec({ query: query.text, clickhouse_settings: settings });
      return stream;
    });
  }

  /** Takes whole lines of what `export` gave. */
  async import(table: string, columns: string[], lines: Buffer): Promise<void> {
    const query = ch`INSERT INTO ${identifier(table)} (${list(columns.map(identifier))}) FORMAT TSV`;

    await this.send(unlimited, async (client, params) => {
      const values = Readable.from([lines], { objectMode: false });
      (await client.exec({ ...params, query: query.text, values })).stream.resume();
    });
  }

  private async send<Result>(
    { seconds = 30, exclusive }: QueryOptions = {},
    request: (client: ClickHouseClient, params: BaseQueryParams) => Promise<Result>,
  ): Promise<Result> {
    const params: BaseQueryParams = {
      query_id: exclusive && `${this.name} ${exclusive}`,
      // A little after the server's own limit, whose error says more.
      abort_signal: seconds > 0 ? AbortSignal.timeout(seconds * 1000 + 1000) : undefined,
      clickhouse_settings: { ...settings, max_execution_time: seconds, wait_end_of_query: 1 },
    };

    while (true) {
      try {
        return await request(await this.server.client(this.name), params);
      } catch (cause) {
        if (!(cause instanceof ClickHouseError)) {
          this.server.forgetEngine();
          throw new ClickHouseDown(`ClickHouse cannot be reached: ${String(cause)}`, { cause });
        }
        const isBusy = isClickHouseError(cause, 'QUERY_WITH_SAME_ID_IS_ALREADY_RUNNING');
        if (!isBusy || params.abort_signal?.aborted) throw cause;
      }
      await sleep(10);
    }
  }
}
