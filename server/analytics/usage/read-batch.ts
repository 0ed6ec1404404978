import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { maxLateDays } from '@/server/analytics/store/limits';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { Pacer } from '@/server/core/pools/pacer';
import type { Party } from '@/server/core/pools/party';
import { RecentParties } from '@/server/core/pools/recent-parties';
import type { DeviceEvent } from '@/server/core/telemetry/events';
import { type Arrival, explainEvent, readEvent } from './events';
import { ingestBusy } from './ingest-queue';
import {
  maxExplainedEvents,
  maxInvalidEvents,
  maxSharedEventsPerSecond,
  maxWaitingEvents,
} from './limits';

/** Other requests are served between slices of a batch. */
const sliceEvents = 50;

const limitsOf = perPlatform(() => ({
  readers: new FairPool({ size: 1, spare: 1, maxWaiting: maxWaitingEvents, refusal: ingestBusy }),
  senders: new RecentParties(),
  /** Storing takes the processor from everyone's requests, so turns alone would not protect them. */
  sharedRate: new Pacer({ gapMs: 1000 / maxSharedEventsPerSecond, maxWaitMs: 2000 }),
  /** Five at once and then one a second, of the batches with too many invalid events. */
  invalidBatches: new Pacer({ gapMs: 1000, maxWaitMs: 4000 }),
}));

const tooOld = new Refusal('invalid.event_too_old', { days: maxLateDays });
const unexplained = new Refusal('invalid.invalid_input');

export function rejection(event: unknown, { code, message }: Refusal) {
  const id = (event as { id?: unknown } | null)?.id;
  return { id: typeof id === 'string' ? id.slice(0, 100) : null, code, reason: message };
}

async function readSlices(platform: Platform, sender: Party, batch: unknown[], arrival: Arrival) {
  const { invalidBatches } = limitsOf(platform);
  const events: DeviceEvent[] = [];
  const rejected: ReturnType<typeof rejection>[] = [];
  let invalid = 0;

  for (const [index, sent] of batch.entries()) {
    if (index > 0 && index % sliceEvents === 0) await nextTurn();

    const event = readEvent(sent, arrival);
    if (event === 'too_old') rejected.push(rejection(sent, tooOld));
    else if (event !== 'invalid') events.push(event);
    else {
      const isTooMany = ++invalid === maxInvalidEvents + 1;
      if (isTooMany && invalidBatches.book(sender) === undefined) throw ingestBusy();

      // Saying what is wrong costs many times more than finding that something is.
      const why = invalid <= maxExplainedEvents && explainEvent(sent);
      rejected.push(rejection(sent, why || unexplained));
    }
  }
  return { events, rejected };
}

/** Reads each event alone, so that a bad one spoils no other. Long batches take turns. */
export async function readBatch(
  platform: Platform,
  sender: Party,
  batch: unknown[],
  arrival: Arrival,
) {
  const { readers, senders, sharedRate } = limitsOf(platform);
  const read = () => readSlices(platform, sender, batch, arrival);

  senders.note(sender);
  if (batch.length <= sliceEvents) return read();

  const waitMs = senders.areSeveral() ? sharedRate.book(sender, batch.length) : 0;
  if (waitMs === undefined) throw ingestBusy();
  if (waitMs > 0) await sleep(waitMs);

  return readers.run(sender, read, batch.length);
}
