import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { type ClickHouse, unlimited } from '@/server/core/clickhouse/database';
import { ch, identifier } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';
import { dataTables } from './schema';

/* Tables as tab-separated text, for a backup, a restore and a move to another ClickHouse. */

const snapshotPrefix = 'snapshot_';
const importBytes = 32 * 2 ** 20;

export interface TableCopy {
  name: string;
  columns: string[];
  rows: number;
  read(): Promise<Readable>;
}

async function dropTables(store: ClickHouse, prefix: string): Promise<void> {
  const tables = await store.rows<{ name: string }>(
    ch`SELECT name FROM system.tables WHERE database = ${store.name} AND startsWith(name, ${prefix})`,
  );
  for (const { name } of tables)
    await store.run(ch`DROP TABLE ${identifier(name)} SYNC`, unlimited);
}

/** Those of a backup that was killed. */
export const dropAbandonedSnapshots = (store: ClickHouse) => dropTables(store, snapshotPrefix);

/** The tables as they are now, through links to their files. The caller keeps settling out meanwhile. */
export async function takeSnapshot(store: ClickHouse) {
  const prefix = `${snapshotPrefix}${randomBytes(4).toString('hex')}_`;
  const tables: TableCopy[] = [];

  for (const name of dataTables) {
    const clone = identifier(prefix + name);
    await store.run(ch`CREATE TABLE ${clone} CLONE AS ${identifier(name)}`, unlimited);

    const { columns, rows } = only(
      await store.rows<Pick<TableCopy, 'columns' | 'rows'>>(ch`
        SELECT groupArray(name) AS columns, (SELECT count() FROM ${clone}) AS rows
        FROM system.columns WHERE database = ${store.name} AND table = ${name}`),
    );
    tables.push({ name, columns, rows, read: () => store.export(prefix + name, columns) });
  }
  return { tables, drop: () => dropTables(store, prefix) };
}

async function* inWholeLines(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [chunks, bytes]: [Buffer[], number] = [[], 0];

  for await (const chunk of content) {
    const end = bytes < importBytes ? 0 : chunk.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield Buffer.concat([...chunks, chunk.subarray(0, end)]);
      [chunks, bytes] = [[], 0];
    }
    chunks.push(chunk.subarray(end));
    bytes += chunk.length - end;
  }
  if (bytes > 0) yield Buffer.concat(chunks);
}

/** Replaces whatever an earlier attempt left in the tables. */
export async function fillStore(store: ClickHouse, tables: TableCopy[]): Promise<void> {
  for (const name of dataTables) await store.run(ch`TRUNCATE TABLE ${identifier(name)}`, unlimited);

  for (const { name, columns, read } of tables) {
    for await (const lines of inWholeLines(await read())) await store.import(name, columns, lines);
  }
}
