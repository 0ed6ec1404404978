import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';
import type { StoreRow } from './tables';

export interface StoreHealth {
  version: string;
  bytes: number;
  /** Since the oldest acknowledged event that no report has yet. */
  lagSeconds: number;
}

export async function describeStore(
  store: ClickHouse,
  { settled }: StoreRow,
): Promise<StoreHealth> {
  return only(
    await store.rows<StoreHealth>(
      ch`
      SELECT version() AS version,
        (SELECT sum(bytes_on_disk) FROM system.parts WHERE database = ${store.name} AND active) AS bytes,
        (SELECT if(count() = 0, 0, greatest(toUnixTimestamp64Milli(now64()) - min(commit), 0)) / 1000
          FROM inbox WHERE commit > ${settled}) AS lagSeconds`,
      { seconds: 2 },
    ),
  );
}
