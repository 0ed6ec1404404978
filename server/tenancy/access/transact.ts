import { notifyChanged } from '@/server/core/db/changes';
import type { Transaction } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import { type AuditEntry, recordAudit } from '@/server/tenancy/audit/record-audit';
import type { Actor } from './actor';

/** One change in the making. All that is done through it commits together or not at all. */
export interface Write {
  platform: Platform;
  tx: Transaction;
  actor: Actor;
  now: Date;
  audit(entry: AuditEntry): Promise<void>;
  /** Drops what every replica has cached about this program or superapp. */
  announce(id: string): Promise<void>;
}

export async function transact<T>(
  platform: Platform,
  actor: Actor,
  work: (write: Write) => Promise<T>,
  db = platform.db,
): Promise<T> {
  const announced = new Set<string>();

  const result = await db.transaction((tx) => {
    const now = platform.clock.now();

    return work({
      platform,
      tx,
      actor,
      now,
      audit: (entry) => recordAudit(tx, actor, now, entry),
      async announce(id) {
        announced.add(id);
        await notifyChanged(tx, id);
      },
    });
  });

  // The notification takes a moment, and the caller's next read must already see this write.
  for (const id of announced) platform.changes.emit('changed', id);
  return result;
}
