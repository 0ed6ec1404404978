import { eraseNoted, noteErasure } from '@/server/analytics/store/erase-traces';
import { enqueue } from '@/server/core/db/queue';
import type { Platform } from '@/server/core/platform';
import type { Write } from '@/server/tenancy/access/transact';
import { withStore } from './open-store';
import { settleEvents } from './settle-events';

/** Erases the logs, timelines and custom events' properties of the users that have been noted. */
export function eraseTraces(platform: Platform): Promise<void> {
  return withStore(platform, (store) =>
    eraseNoted(platform, store, () => settleEvents(platform, store)),
  );
}

export async function queueTraceErasure(
  { tx, platform }: Write,
  pseudonyms: string[],
): Promise<void> {
  await noteErasure(tx, platform.vault, pseudonyms);
  await enqueue(tx, 'erase_traces', {}, { key: 'erase traces' });
}
