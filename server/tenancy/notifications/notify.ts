import { and, eq, isNull } from 'drizzle-orm';
import { newId } from '@/server/core/db/ids';
import { personIdOf } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { mailNotifications } from '@/server/tenancy/mail/queue-mail';
import { notifications } from './tables';

export type Notice = Pick<
  typeof notifications.$inferInsert,
  'type' | 'params' | 'path' | 'subjectId'
>;

/** Tells people that it is their move. Nobody is told of what they did themselves. */
export async function notify(write: Write, personIds: string[], notice: Notice): Promise<void> {
  const rows = [...new Set(personIds)]
    .filter((personId) => personId !== personIdOf(write.actor))
    .map((personId) => ({ ...notice, id: newId('ntf'), personId, createdAt: write.now }));

  if (rows.length > 0) await write.tx.insert(notifications).values(rows);
  await mailNotifications(write, rows);
}

/** Once somebody has acted on a subject, the earlier calls to act on it are read for everyone. */
export async function settleNotifications({ tx, now }: Write, subjectId: string): Promise<void> {
  await tx
    .update(notifications)
    .set({ readAt: now })
    .where(and(eq(notifications.subjectId, subjectId), isNull(notifications.readAt)));
}
