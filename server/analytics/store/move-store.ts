import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ClickHouseServer } from '@/server/core/clickhouse/server';
import { ch } from '@/server/core/clickhouse/sql';
import type { Platform } from '@/server/core/platform';
import { markStore, prepareStore, takenByAnother } from './claim-store';
import { fillStore, takeSnapshot } from './copy-store';
import { lockStore, readStoreRow, updateStoreRow } from './store-row';

/** Gives the embedded store too, which still has all that was copied. */
async function copyEmbedded(
  { settings }: Platform,
  embedded: ClickHouseServer,
  target: ClickHouse,
  own: { installationId: string; token: string | null },
) {
  if (!settings.clickhouse)
    throw new Error('Set CLICKHOUSE_URL to the ClickHouse that the analytics move to.');

  const { store: source, identity } = await prepareStore(embedded, own.installationId);
  if (identity?.token !== own.token) {
    throw new Error(
      `The analytics are not in ${settings.dataDir}. Name their data folder with --data.`,
    );
  }

  const { tables, drop } = await takeSnapshot(source);
  await fillStore(target, tables).finally(drop);
  return { source, rows: tables.reduce((sum, { rows }) => sum + rows, 0) };
}

/** A replica that still has the old store is refused from the commit on. */
function switchStore(platform: Platform, embedded: ClickHouseServer, empty: boolean) {
  return platform.bulkDb.transaction(async (tx) => {
    for (const lock of ['open', 'erase', 'commit', 'settle'] as const) await lockStore(tx, lock);

    const own = await readStoreRow(tx);
    const { store, identity } = await prepareStore(platform.clickhouse, own.installationId);

    if (identity && identity.installationId !== own.installationId) throw takenByAnother(store);
    if (identity && identity.token === own.token) {
      throw new Error('The analytics are in this ClickHouse already. Nothing was changed.');
    }

    if (empty) await fillStore(store, []);
    const copied = empty ? undefined : await copyEmbedded(platform, embedded, store, own);

    await store.run(ch`TRUNCATE TABLE installation`);
    const { token } = await markStore(store, own.installationId);
    await updateStoreRow(tx, { token, ...(empty && { upgrade: null, upgradedAt: null }) });
    return copied;
  });
}

/** Makes the ClickHouse of these settings the installation's store: with the figures of the embedded one, or `empty`. */
export async function moveStore(platform: Platform, { empty = false }): Promise<{ rows: number }> {
  const embedded = new ClickHouseServer({ ...platform.settings, clickhouse: undefined });

  try {
    const copied = await switchStore(platform, embedded, empty);

    // Nothing would ever expire or erase the logs that stayed behind.
    if (copied) await fillStore(copied.source, []);
    return { rows: copied?.rows ?? 0 };
  } finally {
    await embedded.close();
  }
}
