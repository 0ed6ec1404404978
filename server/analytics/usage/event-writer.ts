import { connect } from '@/server/core/db/connect';
import { perPlatform } from '@/server/core/platform';
import type { WitnessedBatch } from '@/server/publishing/releases/observe-users';
import { IngestQueue, maxCommits } from './ingest-queue';
import { maxDeviceEventsPerDay } from './limits';
import { recordEvents } from './record-events';
import type { Receipt } from './store';

/**
 * Puts the queue in front of the store. It has database connections of its own, so however many
 * events come, they take none from logins or payments.
 */
export const eventWriterOf = perPlatform((platform) => {
  const db = connect(platform.databaseUrl, maxCommits, platform.settings.databaseTimeoutSeconds);
  const deviceLimit = platform.settings.demo ? Infinity : maxDeviceEventsPerDay;

  const queue = new IngestQueue<WitnessedBatch, Receipt>((batches) =>
    recordEvents(db, batches, { now: platform.clock.now(), deviceLimit }),
  );

  platform.onClose(async () => {
    await queue.drained();
    await db.$client.end({ timeout: 5 });
  });
  return queue;
});
