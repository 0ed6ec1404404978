import { setTimeout as sleep } from 'node:timers/promises';
import { WrongStore } from '@/server/analytics/store/claim-store';
import { ClickHouseDown } from '@/server/core/clickhouse/database';
import { EngineElsewhere } from '@/server/core/clickhouse/embedded';
import { MINUTE } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';
import { openStore } from './open-store';
import { settlerOf } from './settler';

/** A longer upgrade goes on while the server serves all but analytics. */
const patienceMs = MINUTE;

/** Only a ClickHouse that would split the figures stops a start. Payments must not wait for one that is away. */
export async function startAnalytics(platform: Platform, signal?: AbortSignal): Promise<void> {
  try {
    await Promise.race([openStore(platform), sleep(patienceMs, null, { ref: false, signal })]);
  } catch (error) {
    if (error instanceof WrongStore || signal?.aborted) throw error;
    if (error instanceof ClickHouseDown && error.cause instanceof EngineElsewhere) {
      throw new Error(
        `${error.cause.message} Copies on several machines must share one, in CLICKHOUSE_URL.`,
      );
    }
    platform.log.error({ err: error }, 'Analytics are off until ClickHouse can be used');
  }
  settlerOf(platform).wake();
}
