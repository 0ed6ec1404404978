import { sql } from 'drizzle-orm';
import { dateOfTime } from '@/server/analytics/store/step';
import { lockStore, readStoreRow, updateStoreRow } from '@/server/analytics/store/store-row';
import type { UpgradeProgress } from '@/server/analytics/store/tables';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, identifier, inlineRows } from '@/server/core/clickhouse/sql';
import { connect, type Database, type Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import type { Platform } from '@/server/core/platform';
import { type Carriage, carriages, countRows, oldTables } from './old-figures';

const pageRows = 2000;
const insertBytes = 8 * 2 ** 20;
const reportMs = 2000;

export const percentOf = ({ rows, of }: UpgradeProgress) =>
  Math.min(Math.floor((100 * rows) / Math.max(of, 1)), 99);

async function hasOldTables(db: Queryable): Promise<boolean> {
  const [table] = await db.execute(sql`select to_regclass('analytics_rollups') as name`);
  return Boolean(table?.name);
}

interface Run {
  old: Database;
  store: ClickHouse;
  now: number;
  /** It may throw, to stop the upgrade. */
  advance(rows: number): Promise<void>;
}

/** Fills one table from nothing, so that a run that was killed leaves no trace in the next. */
async function carryTable({ old, store, now, advance }: Run, carriage: Carriage): Promise<void> {
  const { table, sources, structure, select, checksum } = carriage;
  const options = { seconds: 0, exclusive: table };
  await store.run(ch`TRUNCATE TABLE ${identifier(table)}`, options);

  let lines: string[] = [];
  let bytes = 0;
  let expected = 0n;

  async function flush() {
    await advance(0);
    const rows = inlineRows('JSONEachRow', structure, lines);
    [lines, bytes] = [[], 0];
    await store.run(
      ch`INSERT INTO ${identifier(table)} SELECT ${select(dateOfTime(now))} FROM ${rows}`,
      options,
    );
  }

  for (const { columns, from, carry } of sources) {
    for await (const page of old.$client
      .unsafe(`select ${columns} from ${from}`)
      .cursor(pageRows)) {
      for (const { rows, sum } of page.map((row) => carry(row as never))) {
        expected += BigInt(sum);
        for (const line of rows.map((row) => JSON.stringify(row))) {
          lines.push(line);
          bytes += line.length;
        }
      }
      if (bytes >= insertBytes) await flush();
      await advance(page.length);
    }
  }
  if (lines.length > 0) await flush();

  const { found } = only(
    await store.rows<{ found: string }>(
      ch`SELECT toString(${checksum}) AS found FROM ${identifier(table)}`,
      options,
    ),
  );
  if (BigInt(found) !== expected) {
    throw new Error(`The carried table ${table} sums to ${found}, and not ${expected}.`);
  }
}

async function carryTables(
  platform: Platform,
  old: Database,
  store: ClickHouse,
  signal: AbortSignal,
) {
  const { db, log, clock } = platform;
  const done = (await readStoreRow(db)).upgrade?.tables ?? [];
  const progress: UpgradeProgress = { tables: done, rows: 0, of: 0 };

  for (const carriage of carriages) {
    const rows = await countRows(old.$client, carriage);
    progress.of += rows;
    if (done.includes(carriage.table)) progress.rows += rows;
  }
  if (progress.of === 0) return false;

  let reportedAt = 0;
  async function advance(rows: number) {
    signal.throwIfAborted();
    progress.rows += rows;
    if (Date.now() - reportedAt < reportMs) return;

    reportedAt = Date.now();
    log.info(`Moving analytics to ClickHouse: ${percentOf(progress)}% of ${progress.of} rows`);
    await updateStoreRow(db, { upgrade: progress });
  }

  for (const carriage of carriages.filter(({ table }) => !done.includes(table))) {
    await advance(0);
    await carryTable({ old, store, now: clock.now().getTime(), advance }, carriage);

    signal.throwIfAborted();
    progress.tables.push(carriage.table);
    await updateStoreRow(db, { upgrade: progress });
  }
  return true;
}

/**
 * Moves the figures of migration 0014 to ClickHouse, if they are still in PostgreSQL. The old tables
 * are dropped only when every new one agrees with them. One replica does it, and the others wait.
 */
export async function carryOver(platform: Platform, store: ClickHouse, signal: AbortSignal) {
  if (!(await hasOldTables(platform.db))) return;

  // One connection reads. The other holds the locks in a transaction, which fails if they are lost.
  const old = connect(platform.databaseUrl, 2);
  const ended = new AbortController();
  const stop = () => {
    ended.abort();
    return old.$client.end({ timeout: 0 });
  };
  signal.addEventListener('abort', stop);

  try {
    const wasCarried = await old.transaction(async (tx) => {
      await tx.execute(sql`set local idle_in_transaction_session_timeout = 0`);
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.analytics.upgrade'))`);
      if (!(await hasOldTables(old))) return false;

      // A replica of the last release must not acknowledge events that would be dropped.
      await tx.execute(sql.raw(`lock table ${oldTables} in share mode`));
      const hadFigures = await carryTables(platform, old, store, ended.signal);

      await lockStore(tx, 'finishUpgrade');
      await tx.execute(sql.raw(`drop table ${oldTables}`));
      if (hadFigures) await updateStoreRow(tx, { upgrade: null, upgradedAt: platform.clock.now() });
      return hadFigures;
    });
    if (wasCarried)
      platform.log.info('Analytics have moved to ClickHouse, and agree with the old figures');
  } finally {
    signal.removeEventListener('abort', stop);
    await stop();
  }
}
