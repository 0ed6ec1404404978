import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField, noteField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { onVersion } from '@/server/publishing/versions/on-version';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { alreadyDecided } from '@/server/workflow/review/already-decided';
import { rejectionInput, settleRequest } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import type { RequestOutcome } from '@/server/workflow/review/vocabulary';

/** The inbox's decisions, addressed by version instead of by request. */
async function settleVersion(
  write: Write,
  id: string,
  outcome: RequestOutcome,
  answer: string,
  reasons?: string[],
) {
  const [request] = await write.tx
    .select({ id: requests.id, status: requests.status })
    .from(requests)
    .where(eq(requests.subjectId, id))
    .orderBy(desc(eq(requests.status, 'pending')), desc(requests.id))
    .limit(1);

  if (request?.status !== 'pending') {
    const decided = request ? await alreadyDecided(write.tx, request.id) : 'none';
    throw new Refusal('conflict.not_in_review', { decided });
  }

  await settleRequest(write, request.id, outcome, answer, { reasons });
  return { id, status: outcome };
}

const answerInput = z.object({ versionId: idField, note: noteField.default('') });

export const approveVersion = operation({
  input: answerInput,
  access: onVersion('version.decide'),
  run: ({ input, transact }) =>
    transact((write) => settleVersion(write, input.versionId, 'approved', input.note)),
});

export const rejectVersion = operation({
  input: rejectionInput.extend({ versionId: idField }),
  access: onVersion('version.decide'),
  run: ({ input, transact }) =>
    transact((write) =>
      settleVersion(write, input.versionId, 'rejected', input.reason, input.reasons),
    ),
});

export const withdrawVersion = operation({
  input: answerInput,
  access: onVersion('version.submit'),
  run: ({ input, transact }) =>
    transact((write) => settleVersion(write, input.versionId, 'withdrawn', input.note)),
});
