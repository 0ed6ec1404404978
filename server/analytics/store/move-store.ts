import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ClickHouseServer } from '@/server/core/clickhouse/server';
import { ch } from '@/server/core/clickhouse/sql';
import type { Platform } from '@/server/core/platform';
import { markStore, prepareStore, takenByAnother } from './claim-store';
import { fillStore, takeSnapshot } from './copy-store';
import { lockStore, readStoreRow, updateStoreRow } from './store-row';

async function copyEmbedded(
  { settings }: Platform,
  target: ClickHouse,
  own: { installationId: string; token: string | null },
) {
  if (!settings.clickhouse)
    throw new Error('Set CLICKHOUSE_URL to the ClickHouse that the analytics move to.');

  const embedded = new ClickHouseServer({ ...settings, clickhouse: undefined });
  try {
    const { store, identity } = await prepareStore(embedded, own.installationId);
    if (identity?.token !== own.token) {
      throw new Error(
        `The analytics are not in ${settings.dataDir}. Name their data folder with --data.`,
      );
    }

    const { tables, drop } = await takeSnapshot(store);
    await fillStore(target, tables).finally(drop);
    return tables.reduce((sum, { rows }) => sum + rows, 0);
  } finally {
    await embedded.close();
  }
}

/**
 * Makes the ClickHouse of these settings the installation's store: with the figures of the embedded
 * one, or `empty`. A replica that still has the old store is refused from then on.
 */
export function moveStore(platform: Platform, { empty = false }): Promise<{ rows: number }> {
  return platform.bulkDb.transaction(async (tx) => {
    for (const lock of ['open', 'commit', 'settle'] as const) await lockStore(tx, lock);

    const own = await readStoreRow(tx);
    const { store, identity } = await prepareStore(platform.clickhouse, own.installationId);

    if (identity && identity.installationId !== own.installationId) throw takenByAnother(store);
    if (identity && identity.token === own.token) {
      throw new Error('The analytics are in this ClickHouse already. Nothing was changed.');
    }

    const rows = empty
      ? await fillStore(store, []).then(() => 0)
      : await copyEmbedded(platform, store, own);

    await store.run(ch`TRUNCATE TABLE installation`);
    const { token } = await markStore(store, own.installationId);
    await updateStoreRow(tx, { token, ...(empty && { upgrade: null, upgradedAt: null }) });
    return { rows };
  });
}
