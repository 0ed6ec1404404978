import { eraseNoted, noteErasure } from '@/server/analytics/store/erase-traces';
import { enqueue } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import { eraseFromRollouts } from '@/server/publishing/releases/erase-from-rollouts';
import type { Write } from '@/server/tenancy/access/transact';
import { withStore } from './open-store';
import { settleEvents } from './settle-events';

/** Erases the logs, timelines and custom events' properties of the users that have been noted. */
export function eraseTraces(platform: Platform): Promise<void> {
  return withStore(platform, (store) =>
    eraseNoted(platform, store, async (pseudonyms) => {
      await settleEvents(platform, store);

      // Events that were not yet counted at the erasure have made their users known to the gate again.
      await eraseFromRollouts(platform.bulkDb, pseudonyms);
    }),
  );
}

export async function queueTraceErasure(
  { tx, platform }: Write,
  pseudonyms: string[],
): Promise<void> {
  await noteErasure(tx, platform.vault, pseudonyms);
  await enqueue(tx, 'erase_traces', {}, { key: 'erase traces' });
}
