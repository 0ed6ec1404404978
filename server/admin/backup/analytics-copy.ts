import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Sql, TransactionSql } from 'postgres';
import {
  figuresElsewhere,
  markStore,
  prepareStore,
  takenByAnother,
} from '@/server/analytics/store/claim-store';
import { fillStore, takeSnapshot } from '@/server/analytics/store/copy-store';
import { storeLocks } from '@/server/analytics/store/store-row';
import { ClickHouseDown } from '@/server/core/clickhouse/database';
import type { ClickHouseServer } from '@/server/core/clickhouse/server';
import { newId } from '@/server/core/db/ids';
import { analyticsPath, type BackupManifest } from './manifest';

async function findStore(sql: Sql, server: ClickHouseServer) {
  // Until an upgrade has dropped the old tables, they hold all the figures.
  const [tables] = await sql`
    select to_regclass('analytics_store') is not null and to_regclass('analytics_rollups') is null as moved`;
  const [row] = tables?.moved ? await sql`select installation_id, token from analytics_store` : [];
  if (!row?.token) return undefined;

  const { store, identity } = await prepareStore(server, row.installation_id);
  if (identity?.token !== row.token) throw figuresElsewhere(server);
  return store;
}

/**
 * Freezes ClickHouse's tables, and keeps events from being settled until `resume`. A snapshot of
 * PostgreSQL that is taken in between has counted exactly the same events.
 */
export async function freezeAnalytics(sql: Sql, server: ClickHouseServer) {
  try {
    // Held until the connection ends, so that no upgrade finishes in between.
    await sql`select pg_advisory_lock_shared(hashtext(${storeLocks.finishUpgrade}))`;
    const store = await findStore(sql, server);
    if (!store) return undefined;

    // An erasure in between would be missing from the one, and marked as done in the other.
    await sql`select pg_advisory_lock(hashtext(${storeLocks.erase}))`;
    await sql`select pg_advisory_lock(hashtext(${storeLocks.settle}))`;
    return {
      ...(await takeSnapshot(store)),
      async resume(tx: TransactionSql) {
        await tx`select pg_advisory_unlock(hashtext(${storeLocks.settle})), pg_advisory_unlock(hashtext(${storeLocks.erase}))`;
      },
    };
  } catch (error) {
    if (!(error instanceof ClickHouseDown)) throw error;
    throw new Error(
      `No backup was made. ${error.message}\nAdd --without-analytics to back up all the rest.`,
    );
  }
}

/** The restored copy is an installation of its own, which must not share its original's ClickHouse. */
export async function restoreAnalytics(
  tx: TransactionSql,
  server: ClickHouseServer,
  folder: string,
  { analytics }: BackupManifest,
): Promise<void> {
  // Its first start then takes a ClickHouse, and carries over any figures that PostgreSQL has.
  if (!analytics) return void (await tx`delete from analytics_store`);

  const installationId = newId('atrium');
  const { store, identity } = await prepareStore(server, installationId);
  if (identity) throw takenByAnother(store);

  const tables = analytics.map((table) => ({
    ...table,
    // An error of either stream ends the last one, where it is read.
    read: async () =>
      pipeline(createReadStream(analyticsPath(folder, table.name)), createGunzip(), () => {}),
  }));
  await fillStore(store, tables);

  const { token } = await markStore(store, installationId);
  await tx`update analytics_store set installation_id = ${installationId}, token = ${token}`;
}
