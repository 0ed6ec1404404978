import { perPlatform } from '@/server/core/platform';
import type { Batch } from '@/server/core/telemetry/events';
import { IngestQueue } from './ingest-queue';
import { asOutage, withStore } from './open-store';
import { type Receipt, recordEvents } from './record-events';
import { settlerOf } from './settler';

/** Puts the queue in front of the store. */
export const eventWriterOf = perPlatform((platform) => {
  const settler = settlerOf(platform);

  const queue = new IngestQueue<Batch, Receipt>((batches) =>
    withStore(platform, (store) =>
      recordEvents(platform, store, batches)
        .catch((error) => Promise.reject(asOutage(platform, error)))
        .finally(settler.wake),
    ),
  );

  platform.onClose(() => queue.drained());
  return queue;
});
