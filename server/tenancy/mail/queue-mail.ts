import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import { MINUTE } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { enqueue } from '@/server/core/db/queue';
import { personIdOf } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { people } from '@/server/tenancy/accounts/tables';
import type { notifications } from '@/server/tenancy/notifications/tables';
import type { MailContent } from './compose-mail';
import { mailPreferences, mails } from './tables';

export const sealedFor = (mailId: string) => `mail ${mailId}`;

/** Queues a mail with the change that it tells of. False if mail is not set up. */
export async function queueMail(
  { platform, tx, actor, now }: Write,
  recipient: string,
  content: MailContent,
  delayMs = 0,
): Promise<boolean> {
  if (!platform.settings.mail) return false;

  const id = newId('eml');
  await tx.insert(mails).values({
    id,
    kind: content.kind,
    recipient,
    sealedContent: platform.vault.seal(JSON.stringify(content), sealedFor(id)),
    status: 'queued',
    createdAt: now,
  });
  // A reset link must not wait behind one person's invitations.
  const party = [content.kind, personIdOf(actor) ?? actor.type];
  await enqueue(tx, 'send_mail', { mailId: id, failures: 0 }, { party, delayMs });
  return true;
}

/** The mail waits a minute, so that somebody who is at the console and reads it there gets none. */
export async function mailNotifications(
  write: Write,
  notices: (typeof notifications.$inferInsert)[],
): Promise<void> {
  if (!write.platform.settings.mail || notices.length === 0) return;

  const personIds = notices.map(({ personId }) => personId);
  const readers = await write.tx
    .select({ id: people.id, email: people.email })
    .from(people)
    .leftJoin(mailPreferences, eq(mailPreferences.personId, people.id))
    .where(
      and(
        inArray(people.id, personIds),
        isNull(people.disabledAt),
        sql`${mailPreferences.notifications} is not false`,
      ),
    );
  const addresses = new Map(readers.map(({ id, email }) => [id, email]));

  for (const { id: notificationId, personId, type, params, path } of notices) {
    const address = addresses.get(personId);
    const content = { kind: 'notification', notificationId, type, params, path } as const;
    if (address) await queueMail(write, address, content, MINUTE);
  }
}
