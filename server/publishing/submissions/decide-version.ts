import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField, noteField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { onVersion } from '@/server/publishing/versions/on-version';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { alreadyDecided } from '@/server/workflow/review/already-decided';
import { rejectionInput, settleRequest } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import type { RequestOutcome } from '@/server/workflow/review/vocabulary';

const expectedRequest = expectedField('requestId', 'facts');

type Details = { reasons?: string[]; expected?: z.output<typeof expectedRequest> };

/** The inbox's decisions, addressed by version instead of by request. */
async function settleVersion(
  write: Write,
  id: string,
  outcome: RequestOutcome,
  answer: string,
  { reasons, expected }: Details = {},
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

  // A version that is withdrawn and submitted again keeps its id, but not its request.
  const { requestId, facts } = expected ?? {};
  checkExpected({ requestId: request.id }, { requestId });

  await settleRequest(write, request.id, outcome, answer, { reasons, expected: { facts } });
  return { id, status: outcome };
}

const answerInput = z.object({ versionId: idField, note: noteField.default('') });

export const approveVersion = operation({
  input: answerInput.extend({ expected: expectedRequest }),
  access: onVersion('version.decide'),
  run: ({ input: { versionId, note, expected }, transact }) =>
    transact((write) => settleVersion(write, versionId, 'approved', note, { expected })),
});

export const rejectVersion = operation({
  input: rejectionInput.extend({ versionId: idField }),
  access: onVersion('version.decide'),
  run: ({ input, transact }) =>
    transact((write) =>
      settleVersion(write, input.versionId, 'rejected', input.reason, { reasons: input.reasons }),
    ),
});

export const withdrawVersion = operation({
  input: answerInput,
  access: onVersion('version.submit'),
  run: ({ input, transact }) =>
    transact((write) => settleVersion(write, input.versionId, 'withdrawn', input.note)),
});
