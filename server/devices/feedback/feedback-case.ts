import { and, desc, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { idField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { suspend } from '@/server/publishing/releases/take-down-program';
import { authorise } from '@/server/tenancy/access/authorise';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import { onRequest } from '@/server/workflow/review/on-request';
import { openRequest } from '@/server/workflow/review/open-request';
import { settleRequest } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import { caseOutcomes, caseSubjectOf } from './vocabulary';

/* A case is a request that nobody made: one for each program, holding all that users say until it is decided. */

/** One user's feedback on a program is written at a time, so that counts and cases stay exact. */
export async function lockFeedback({ tx }: Write, appid: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${caseSubjectOf(appid)}, 0))`);
}

/** It is held, so that it is not decided before what joins it has been written. */
export async function findLatestCase({ tx }: Write, appid: string) {
  const [latest] = await tx
    .select({ id: requests.id, status: requests.status, settledAt: requests.settledAt })
    .from(requests)
    .where(and(eq(requests.subjectId, caseSubjectOf(appid)), eq(requests.type, 'feedback')))
    .orderBy(desc(requests.id))
    .limit(1)
    .for('share');

  return latest;
}

export async function openCase(write: Write, program: Program): Promise<string> {
  const subjectId = caseSubjectOf(program.appid);
  const { requestId } = await openRequest(write, program, {
    type: 'feedback',
    subjectId,
    title: program.name,
    note: '',
  });

  await notify(write, await findHolders(write.tx, program, 'program.edit'), {
    type: 'request_opened',
    params: { type: 'feedback', title: program.name, by: '' },
    path: paths.feedback(program.appid),
    subjectId,
  });
  return requestId;
}

export const decideCase = operation({
  input: z.object({ requestId: idField, outcome: z.enum(caseOutcomes), reason: reasonField }),
  access: onRequest('decide'),
  run: ({ actor, input: { outcome, reason }, request, transact }) =>
    transact(async (write) => {
      if (request.type !== 'feedback' || !request.appid) throw new Refusal('conflict.not_a_case');
      if (outcome === 'take_down') await authorise(write.tx, actor, request, 'program.suspend');

      await settleRequest(
        write,
        request.id,
        outcome === 'dismiss' ? 'rejected' : 'approved',
        reason,
      );
      if (outcome === 'take_down') await suspend(write, request.appid, reason);
    }),
});
