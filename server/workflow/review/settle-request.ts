import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField, noteField, reasonField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { authenticated } from '@/server/tenancy/access/authorise';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify, settleNotifications } from '@/server/tenancy/notifications/notify';
import { publishReviewStep } from '@/server/workflow/webhooks/publish-event';
import { alreadyDecided } from './already-decided';
import { onRequest } from './on-request';
import { policyLinesField } from './policy-lines';
import { type ReviewRequest, requests } from './tables';
import { type RequestOutcome, requestPermissions } from './vocabulary';

const verbs = { approved: 'approve', rejected: 'reject', withdrawn: 'withdraw' } as const;

/** Whether this is the person's own request and somebody else could decide it. */
export async function mustStandAside(
  db: Queryable,
  request: Pick<ReviewRequest, 'type' | 'superappId' | 'requestedBy'>,
  personId: string,
): Promise<boolean> {
  if (request.requestedBy !== personId) return false;

  const superapp = { superappId: request.superappId, teamId: null };
  const deciders = await findHolders(db, superapp, requestPermissions[request.type].decide);
  return deciders.some((id) => id !== personId);
}

/** The caller has authorised the actor for this outcome, or names the rule that decides in a person's place. */
export async function settleRequest(
  write: Write,
  requestId: string,
  outcome: RequestOutcome,
  answer: string,
  { rule, expected, reasons = [] }: { rule?: string; expected?: object; reasons?: string[] } = {},
): Promise<void> {
  const { personId = null, name = '' } = rule ? {} : authenticated(write.actor);

  const isThis = eq(requests.id, requestId);
  const asked = found((await write.tx.select().from(requests).where(isThis))[0]);
  const kind = write.platform.registries.requestKinds[asked.type];
  await kind.lock?.(write, asked);

  // The request keeps the facts on which it was decided.
  const facts = (await kind.facts?.(write.tx, asked)) ?? {};
  const snapshot = kind.facts ? { ...asked.snapshot, ...facts } : asked.snapshot;

  // Of any number of simultaneous calls, one finds the row still pending.
  const [request] = await write.tx
    .update(requests)
    .set({ status: outcome, answer, snapshot, settledBy: personId, settledAt: write.now })
    .where(and(isThis, eq(requests.status, 'pending')))
    .returning();
  if (!request) throw await alreadyDecided(write.tx, requestId);

  const isDecision = outcome !== 'withdrawn';
  if (isDecision && personId && (await mustStandAside(write.tx, request, personId))) {
    throw new Refusal('forbidden.own_request');
  }

  checkExpected({ facts }, expected);
  const obstacle = outcome === 'approved' && (await kind.obstacle?.(write.tx, request));
  if (obstacle) throw obstacle;

  const { type, subjectId, title } = request;
  await kind.settle(write, request, outcome, reasons);

  await write.audit({
    action: `${type}.${verbs[outcome]}`,
    tenancy: request,
    target: { id: subjectId, name: title },
    before: { status: 'pending' },
    after: {
      status: outcome,
      ...(rule && { rule }),
      ...(answer && { [outcome === 'rejected' ? 'reason' : 'note']: answer }),
      ...(isDecision && request.requestedBy === personId && { decidedOwnRequest: true }),
    },
  });

  await publishReviewStep(write, request);
  await settleNotifications(write, subjectId);
  if (!isDecision) return;

  await notify(write, await findHolders(write.tx, request, requestPermissions[type].ask), {
    type: rule ? 'approved_by_policy' : `request_${outcome}`,
    params: { type, title, by: name, reason: answer },
    path: kind.subjectPath(request),
    subjectId,
  });

  if (outcome === 'approved') await kind.afterApproval?.(write, request);
}

const answerInput = z.object({ requestId: idField, note: noteField.default('') });

export const approveRequest = operation({
  input: answerInput.extend({ expected: expectedField('facts') }),
  access: onRequest('decide'),
  run: ({ input: { requestId, note, expected }, transact }) =>
    transact((write) => settleRequest(write, requestId, 'approved', note, { expected })),
});

/** `reason` is all that the team reads. `reasons` are the review policy's among it, for the reports. */
export const rejectionInput = z.object({
  reason: reasonField,
  reasons: policyLinesField.default([]),
});

export const rejectRequest = operation({
  input: rejectionInput.extend({ requestId: idField }),
  access: onRequest('decide'),
  run: ({ input: { requestId, reason, reasons }, transact }) =>
    transact((write) => settleRequest(write, requestId, 'rejected', reason, { reasons })),
});

export const withdrawRequest = operation({
  input: answerInput,
  access: onRequest('ask'),
  run: ({ input, transact }) =>
    transact((write) => settleRequest(write, input.requestId, 'withdrawn', input.note)),
});
