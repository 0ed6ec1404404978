import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Platform, perPlatform } from '@/server/platform';
import { FairPool } from '@/server/pools/fair-pool';
import type { Party } from '@/server/pools/party';
import { Refusal } from '@/server/refusals/refusal';
import { type Arrival, type DeviceEvent, explainEvent, readEvent } from './events';
import { ingestBusy } from './ingest-queue';
import { maxExplainedEvents, maxLateDays, maxWaitingEvents } from './limits';

/** Other requests are served between slices of a batch. */
const sliceEvents = 50;

const readersOf = perPlatform(
  () => new FairPool({ size: 1, spare: 1, maxWaiting: maxWaitingEvents, refusal: ingestBusy }),
);

const tooOld = new Refusal('invalid.event_too_old', { days: maxLateDays });
const unexplained = new Refusal('invalid.invalid_input');

export function rejection(event: unknown, { code, message }: Refusal) {
  const id = (event as { id?: unknown } | null)?.id;
  return { id: typeof id === 'string' ? id.slice(0, 100) : null, code, reason: message };
}

async function readSlices(batch: unknown[], arrival: Arrival) {
  const events: DeviceEvent[] = [];
  const rejected: ReturnType<typeof rejection>[] = [];
  let explained = 0;

  for (const [index, sent] of batch.entries()) {
    if (index > 0 && index % sliceEvents === 0) await nextTurn();

    const event = readEvent(sent, arrival);
    if (event === 'too_old') rejected.push(rejection(sent, tooOld));
    else if (event !== 'invalid') events.push(event);
    else {
      // Saying what is wrong costs many times more than finding that something is.
      const why = explained++ < maxExplainedEvents && explainEvent(sent);
      rejected.push(rejection(sent, why || unexplained));
    }
  }
  return { events, rejected };
}

/** Reads each event alone, so that a bad one spoils no other. Long batches take turns. */
export function readBatch(platform: Platform, sender: Party, batch: unknown[], arrival: Arrival) {
  const read = () => readSlices(batch, arrival);
  return batch.length <= sliceEvents ? read() : readersOf(platform).run(sender, read, batch.length);
}
