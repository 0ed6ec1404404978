import { setTimeout as sleep } from 'node:timers/promises';
import { ClickHouseError } from '@clickhouse/client';
import { claimStore, WrongStore } from '@/server/analytics/store/claim-store';
import { readStoreRow } from '@/server/analytics/store/store-row';
import { carryOver, percentOf } from '@/server/analytics/upgrade/carry-over';
import {
  type ClickHouse,
  ClickHouseDown,
  isClickHouseError,
} from '@/server/core/clickhouse/database';
import { SECOND } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';

const retryAfter = 10;

/** What a ClickHouse answers while it is overloaded, full, stopping, or cut off from its cluster. */
const unfit = [
  'TOO_MANY_SIMULTANEOUS_QUERIES',
  'CANNOT_SCHEDULE_TASK',
  'NOT_ENOUGH_SPACE',
  'ABORTED',
  'QUERY_WAS_CANCELLED',
  'KEEPER_EXCEPTION',
  'NO_ZOOKEEPER',
  'TABLE_IS_READ_ONLY',
  'REPLICA_IS_NOT_IN_QUORUM',
];

const stateOf = perPlatform((platform) => {
  const closing = new AbortController();
  const state: {
    opening?: Promise<ClickHouse>;
    open?: ClickHouse;
    failure?: string;
    signal: AbortSignal;
  } = {
    signal: closing.signal,
  };

  platform.onClose(async () => closing.abort());
  return state;
});

/** Waits for as long as an upgrade takes. After a failure, the next call tries again. */
export function openStore(platform: Platform): Promise<ClickHouse> {
  const state = stateOf(platform);

  async function open() {
    try {
      const store = await claimStore(platform.db, platform.clickhouse);
      await carryOver(platform, store, state.signal);

      Object.assign(state, { open: store, failure: undefined });
      return store;
    } catch (error) {
      state.opening = undefined;
      throw error;
    }
  }

  state.opening ??= open();
  return state.opening;
}

const analyticsDown = () => new Refusal('unavailable.analytics_down', {}, { retryAfter });

/** Every request tries again, and would repeat the cause. */
function logOnce(platform: Platform, error: unknown): undefined {
  const state = stateOf(platform);
  if (state.failure === String(error) || state.signal.aborted) return;

  state.failure = String(error);
  platform.log.error({ err: error }, 'Analytics are off until ClickHouse can be used');
}

async function openSoon(platform: Platform, patienceMs: number): Promise<ClickHouse> {
  const opening = openStore(platform).catch((error) => logOnce(platform, error));
  const store = await Promise.race([opening, sleep(patienceMs, null, { ref: false })]);
  if (store) return store;

  const { upgrade } = await readStoreRow(platform.db);
  if (!upgrade) throw analyticsDown();
  throw new Refusal(
    'unavailable.analytics_upgrading',
    { percent: percentOf(upgrade) },
    { retryAfter },
  );
}

/** For requests: what is wrong with ClickHouse becomes a refusal, and never holds one for long. */
export async function withStore<Result>(
  platform: Platform,
  work: (store: ClickHouse) => Promise<Result>,
  patienceMs = 10 * SECOND,
): Promise<Result> {
  const state = stateOf(platform);

  try {
    return await work(state.open ?? (await openSoon(platform, patienceMs)));
  } catch (error) {
    if (isClickHouseError(error, 'TIMEOUT_EXCEEDED', 'MEMORY_LIMIT_EXCEEDED')) {
      throw new Refusal('unavailable.question_too_large');
    }

    if (isClickHouseError(error, ...unfit)) throw analyticsDown();

    // It may come back empty, so it is checked again before it is written to.
    const isGone =
      error instanceof ClickHouseDown ||
      error instanceof WrongStore ||
      isClickHouseError(error, 'UNKNOWN_DATABASE', 'UNKNOWN_TABLE', 'AUTHENTICATION_FAILED');
    if (!isGone) throw error;

    if (state.open) platform.log.warn({ err: error }, 'ClickHouse is away');
    if (state.open) Object.assign(state, { open: undefined, opening: undefined });
    throw analyticsDown();
  }
}

/** A write that ClickHouse refuses, as when its disk is full, may succeed when it is sent again. */
export function asOutage({ log }: Platform, error: unknown): unknown {
  if (!(error instanceof ClickHouseError)) return error;

  log.error({ err: error }, 'ClickHouse refused events');
  return analyticsDown();
}
