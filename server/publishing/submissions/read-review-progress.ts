import { count, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { HOUR } from '@/server/core/clock';
import { countWhere } from '@/server/core/db/count-where';
import { idField } from '@/server/core/errors/fields';
import { operation } from '@/server/tenancy/access/operation';
import { requests } from '@/server/workflow/review/tables';
import { claimantOf, isWaitingIn } from './claims';
import { onSubmission } from './on-submission';
import { readReviewPolicy } from './review-policy';
import { submissions } from './tables';
import { usualWaitMs } from './waiting-times';

/** Where a submission stands, for its team as much as for reviewers. */
export const getReviewProgress = operation({
  input: z.object({ requestId: idField }),
  access: onSubmission('view'),
  async run({ platform, db, request, submission }) {
    const now = platform.clock.now();
    const { superappId, status, createdAt } = request;
    const { lane, requestId, expediteStatus, expediteReason, releasePercent, releaseProblem } =
      submission;
    const { targetHours } = await readReviewPolicy(db, superappId);

    const isAhead = sql`(${submissions.lane}, ${submissions.requestId}) <= (${lane}, ${requestId})`;
    const [queue] = await db
      .select({
        place: countWhere(isAhead),
        length: count(),
      })
      .from(submissions)
      .innerJoin(requests, eq(requests.id, submissions.requestId))
      .where(isWaitingIn(superappId));

    return {
      queue: status === 'pending' && queue ? queue : null,
      isBeingReviewed: status === 'pending' && claimantOf(submission, now) !== null,
      waitedMs: (request.settledAt ?? now).getTime() - createdAt.getTime(),
      targetMs: targetHours * HOUR,
      usualWaitMs: await usualWaitMs(db, superappId, now),
      expedite: expediteStatus && { status: expediteStatus, reason: expediteReason },
      releasePercent,
      releaseProblem,
    };
  },
});
