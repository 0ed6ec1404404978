import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { authenticated, type Tenancy } from '@/server/tenancy/access/authorise';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify, settleNotifications } from '@/server/tenancy/notifications/notify';
import { publishReviewStep } from '@/server/workflow/webhooks/publish-event';
import { requests } from './tables';
import { requestPermissions } from './vocabulary';

type Question = Pick<
  typeof requests.$inferInsert,
  'type' | 'subjectId' | 'title' | 'note' | 'snapshot'
>;

/** Such as "Shop: Gem (+2)", which reads the same in every language. */
export function batchTitle(programName: string, [first, ...rest]: string[]): string {
  return `${programName}: ${first}${rest.length > 0 ? ` (+${rest.length})` : ''}`;
}

/** Puts a question into the superapp's inbox. The caller has moved the subject to its waiting state. */
export async function openRequest(
  write: Write,
  { superappId, teamId, appid }: Tenancy & { teamId: string },
  question: Question,
): Promise<{ requestId: string }> {
  const { type, subjectId, title, note } = question;
  const { personId = null, name = '' } = type === 'feedback' ? {} : authenticated(write.actor);
  const tenancy = { superappId, teamId, appid };
  const id = newId('req');

  const opened = await write.tx
    .insert(requests)
    .values({
      ...tenancy,
      ...question,
      id,
      requestedBy: personId,
      createdAt: write.now,
      status: 'pending',
    })
    .returning();
  await publishReviewStep(write, only(opened));
  await write.audit({
    action: `${type}.submit`,
    tenancy,
    target: { id: subjectId, name: title },
    // The note stays out: it often holds a test account's password.
    after: { status: 'pending', hasNote: note !== '' },
  });

  const superapp = { superappId, teamId: null };
  await settleNotifications(write, subjectId);
  await notify(write, await findHolders(write.tx, superapp, requestPermissions[type].decide), {
    type: 'request_opened',
    params: { type, title, by: name },
    path: paths.request(id),
    subjectId,
  });
  return { requestId: id };
}
