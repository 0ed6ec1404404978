import { and, eq, isNull, lte, ne, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import { MINUTE } from '@/server/core/clock';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { hurryEvidence } from '@/server/publishing/evidence/evidence-job';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { readPerson } from '@/server/tenancy/accounts/read-person';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { mustStandAside } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import {
  lockIfWaiting,
  lockWaiting,
  lookUpSubmission,
  onSubmission,
  type Submitted,
  updateSubmission,
} from './on-submission';
import { readReviewPolicy } from './review-policy';
import { type Submission, submissions } from './tables';
import { handoverKind } from './vocabulary';

/* A claim tells other reviewers to look elsewhere. It keeps nobody from deciding. */

export function claimantOf({ claimedBy, claimedUntil }: Submission, now: Date): string | null {
  return claimedUntil && claimedUntil > now ? claimedBy : null;
}

export function isUnclaimed(now: Date) {
  return or(isNull(submissions.claimedUntil), lte(submissions.claimedUntil, now));
}

export function isWaitingIn(superappId: string) {
  return and(eq(requests.superappId, superappId), eq(requests.status, 'pending'));
}

export function findReviewers(db: Queryable, superappId: string) {
  return findHolders(db, { superappId, teamId: null }, 'version.decide');
}

export async function nameOf(db: Queryable, personId: string): Promise<string> {
  return (await readPerson(db, personId)).name;
}

async function lapseOf({ tx, now }: Write, superappId: string): Promise<Date> {
  const { claimMinutes } = await readReviewPolicy(tx, superappId);

  return new Date(now.getTime() + claimMinutes * MINUTE);
}

/** Work on a submission keeps its reviewer's claim alive. */
export async function renewClaim(write: Write, { request }: Submitted, personId: string) {
  await write.tx
    .update(submissions)
    .set({ claimedUntil: await lapseOf(write, request.superappId) })
    .where(and(eq(submissions.requestId, request.id), eq(submissions.claimedBy, personId)));
}

async function handTo(
  write: Write,
  submitted: Submitted,
  holder: string | null,
  to: string | null,
) {
  const { request, tenancy, target } = submitted;
  if (to && (await mustStandAside(write.tx, request, to)))
    throw new Refusal('forbidden.own_request');

  const claimedUntil = to ? await lapseOf(write, request.superappId) : null;
  await updateSubmission(write, request.id, { claimedBy: to, claimedUntil });
  if (holder === to) return;
  if (to) await hurryEvidence(write.tx, request.subjectId);

  const named = async (id: string | null) => ({ reviewer: id && (await nameOf(write.tx, id)) });
  await write.audit({
    action: to ? 'review.claim' : 'review.unclaim',
    tenancy,
    target,
    before: await named(holder),
    after: await named(to),
  });
}

export const claimSubmission = operation({
  input: z.object({ requestId: idField }),
  access: onSubmission('version.decide'),
  run: ({ input, personId, transact, ...submitted }) =>
    transact(async (write) => {
      const holder = claimantOf(await lockWaiting(write, input.requestId), write.now);
      if (holder && holder !== personId) {
        throw new Refusal('conflict.already_claimed', { name: await nameOf(write.tx, holder) });
      }

      await handTo(write, submitted, holder, personId);
    }),
});

/** With no reviewer, it releases the claim. With `holderId`, it refuses if the claim is now another's. */
export const assignSubmission = operation({
  input: z.object({
    requestId: idField,
    reviewerId: idField.nullish(),
    holderId: idField.optional(),
  }),
  access: onSubmission('version.decide'),
  run: ({ input: { requestId, reviewerId = null, holderId }, personId, transact, ...submitted }) =>
    transact(async (write) => {
      const { request } = submitted;
      const holder = claimantOf(await lockWaiting(write, requestId), write.now);

      if (holderId && holder && holder !== holderId) {
        throw new Refusal('conflict.already_claimed', { name: await nameOf(write.tx, holder) });
      }
      if (reviewerId && !(await findReviewers(write.tx, request.superappId)).includes(reviewerId)) {
        throw new Refusal('invalid.not_a_reviewer', {}, { field: 'reviewerId' });
      }
      await handTo(write, submitted, holder, reviewerId);

      const about = { path: paths.request(requestId), subjectId: request.subjectId };
      const params = { title: request.title, by: await nameOf(write.tx, personId) };
      if (reviewerId)
        await notify(write, [reviewerId], { ...about, type: 'review_assigned', params });

      if (holder && holder !== reviewerId) {
        const to = reviewerId ? await nameOf(write.tx, reviewerId) : '';
        const how = handoverKind(personId, reviewerId);
        await notify(write, [holder], {
          ...about,
          type: 'claim_lost',
          params: { ...params, how, to },
        });
      }
    }),
});

/**
 * Claims the first submission that is free or already the caller's. With `after`, it passes that
 * one by and takes the one that follows, going round at the end.
 */
export const claimNext = operation({
  input: z.object({ superappId: idField, after: idField.optional() }),
  access: inSuperapp('version.decide'),
  run: ({ input: { superappId, after = '' }, personId, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const { lane, requestId: id, claimedBy } = submissions;
      const waiting = () =>
        tx
          .select({ id, lane, status: requests.status })
          .from(submissions)
          .innerJoin(requests, eq(requests.id, id));

      const [passed] = await waiting().where(
        and(eq(requests.superappId, superappId), eq(id, after)),
      );
      const isAlone = (await findReviewers(tx, superappId)).length === 1;

      const isOpen = and(
        isWaitingIn(superappId),
        ne(id, after),
        or(isUnclaimed(now), eq(claimedBy, personId)),
        isAlone ? undefined : ne(requests.requestedBy, personId),
      );
      const order = [
        // What was expedited during a review does not wait for the round to end.
        ...(passed && passed.status !== 'pending' ? [lane] : []),
        ...(passed ? [sql`(${lane}, ${id}) < (${passed.lane}, ${passed.id})`] : []),
        lane,
        id,
      ];

      /** It waits for a locked one and looks again, since the lock may be a job's and not a rival's. */
      async function lockFirst(): Promise<{ id: string } | undefined> {
        const [first] = await waiting()
          .where(isOpen)
          .orderBy(...order)
          .limit(1);
        if (!first) return undefined;

        await lockIfWaiting(write, first.id);
        const [stillOpen] = await waiting().where(and(isOpen, eq(id, first.id)));
        return stillOpen ?? lockFirst();
      }

      const next = await lockFirst();
      if (!next) return { requestId: null };

      const submitted = await lookUpSubmission(tx, { requestId: next.id });
      await handTo(write, submitted, claimantOf(submitted.submission, now), personId);

      if (passed?.status === 'pending') {
        const left = await lookUpSubmission(tx, { requestId: passed.id });
        if (claimantOf(left.submission, now) === personId)
          await handTo(write, left, personId, null);
      }
      return { requestId: next.id };
    }),
});
