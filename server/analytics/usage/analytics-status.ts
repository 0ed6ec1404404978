import { describeStore, type StoreHealth } from '@/server/analytics/store/describe-store';
import { readStoreRow } from '@/server/analytics/store/store-row';
import { percentOf } from '@/server/analytics/upgrade/carry-over';
import { SECOND } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { withStore } from './open-store';

type State =
  ({ state: 'up' } & StoreHealth) | { state: 'upgrading'; percent: number } | { state: 'down' };

async function stateOf(platform: Platform): Promise<State> {
  const row = await readStoreRow(platform.db);
  if (row.upgrade) return { state: 'upgrading', percent: percentOf(row.upgrade) };

  try {
    return {
      state: 'up',
      ...(await withStore(platform, (store) => describeStore(store, row), 3 * SECOND)),
    };
  } catch (error) {
    if (error instanceof Refusal) return { state: 'down' };
    throw error;
  }
}

/** For the system page and the metrics. */
export async function analyticsStatus(platform: Platform) {
  return { ...(await stateOf(platform)), isEmbedded: platform.clickhouse.isEmbedded };
}
