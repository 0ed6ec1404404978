import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found } from '@/server/core/errors/refusal';
import { versions } from '@/server/publishing/versions/tables';
import { guardOf } from '@/server/tenancy/access/guards';
import type { Write } from '@/server/tenancy/access/transact';
import { programs } from '@/server/tenancy/programs/tables';
import { alreadyDecided } from '@/server/workflow/review/already-decided';
import { requests } from '@/server/workflow/review/tables';
import { submissions } from './tables';

export async function lookUpSubmission(db: Queryable, { requestId }: { requestId: string }) {
  const [row] = await db
    .select({ submission: submissions, request: requests, version: versions, program: programs })
    .from(submissions)
    .innerJoin(requests, eq(requests.id, submissions.requestId))
    .innerJoin(versions, eq(versions.id, requests.subjectId))
    .innerJoin(programs, eq(programs.appid, versions.appid))
    .where(eq(submissions.requestId, requestId));
  const { superappId, teamId, appid } = found(row).program;

  return {
    ...found(row),
    tenancy: { superappId, teamId, appid },
    target: { id: found(row).version.id, name: found(row).request.title },
  };
}

export type Submitted = Awaited<ReturnType<typeof lookUpSubmission>>;

export const onSubmission = guardOf(lookUpSubmission);

/** Holds off a decision, and any other change, until the transaction ends. False if it is decided. */
export async function lockIfWaiting({ tx }: Pick<Write, 'tx'>, requestId: string) {
  const [waiting] = await tx
    .select({ id: requests.id })
    .from(requests)
    .where(and(eq(requests.id, requestId), eq(requests.status, 'pending')))
    .for('no key update');
  return waiting !== undefined;
}

/** Like `lockIfWaiting`, but refuses a decided one. Gives the row as it is now. */
export async function lockWaiting({ tx }: Write, requestId: string) {
  if (!(await lockIfWaiting({ tx }, requestId))) throw await alreadyDecided(tx, requestId);

  const [submission] = await tx
    .select()
    .from(submissions)
    .where(eq(submissions.requestId, requestId));
  return found(submission);
}

export async function updateSubmission(
  { tx }: Pick<Write, 'tx'>,
  requestId: string,
  changes: Partial<typeof submissions.$inferInsert>,
): Promise<void> {
  await tx.update(submissions).set(changes).where(eq(submissions.requestId, requestId));
}
