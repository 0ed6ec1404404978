import { and, eq, gt, gte, isNotNull, lt, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import { inSuperapp } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { people } from '@/server/accounts/tables';
import { DAY, HOUR } from '@/server/clock';
import type { Queryable } from '@/server/db/connect';
import { keyset, listFields, matches } from '@/server/db/paging';
import { evidence } from '@/server/evidence/tables';
import { programs } from '@/server/programs/tables';
import { idField } from '@/server/refusals/fields';
import { requests } from '@/server/review/tables';
import { teams } from '@/server/teams/tables';
import { claimantOf, isUnclaimed, isWaitingIn } from './claims';
import { countWaiting } from './count-waiting';
import { onSubmission } from './on-submission';
import { readReviewPolicy } from './review-policy';
import { submissions } from './tables';
import { figureDays, queueSorts, queueViews, riskLevels } from './vocabulary';

const isItsRequest = eq(requests.id, submissions.requestId);

export const listQueue = operation({
  input: z.object({
    superappId: idField,
    view: z.enum(queueViews).optional(),
    sort: z.enum(queueSorts).default('turn'),
    ...listFields,
  }),
  access: inSuperapp('view'),
  async run({ platform, db, input, personId }) {
    const now = platform.clock.now();
    const { targetHours } = await readReviewPolicy(db, input.superappId);
    const { requestId, lane, riskRank, riskReasons, expediteStatus, claimedBy } = submissions;

    const isClaimed = gt(submissions.claimedUntil, now);
    const views = {
      mine: and(eq(claimedBy, personId), isClaimed),
      unclaimed: isUnclaimed(now),
      overdue: lt(requests.createdAt, new Date(now.getTime() - targetHours * HOUR)),
      expedite: ne(expediteStatus, 'declined'),
    };

    const columns = [input.sort === 'risk' ? riskRank : lane, requestId];
    const paging = keyset({ columns, direction: 'asc' }, input);

    const rows = await db
      .select({
        id: requestId,
        title: requests.title,
        createdAt: requests.createdAt,
        teamName: teams.name,
        icon: programs.icon,
        riskRank,
        riskReasons,
        expediteStatus,
        evidence: evidence.status,
        claimedBy: people.name,
        pageKey: paging.key,
      })
      .from(submissions)
      .innerJoin(requests, isItsRequest)
      .innerJoin(teams, eq(teams.id, requests.teamId))
      .innerJoin(programs, eq(programs.appid, requests.appid))
      .leftJoin(evidence, eq(evidence.versionId, requests.subjectId))
      .leftJoin(people, and(eq(people.id, claimedBy), isClaimed))
      .where(
        and(
          isWaitingIn(input.superappId),
          input.view && views[input.view],
          matches(input.search, requests.title, teams.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const page = paging.page(
      rows.map(({ riskRank: rank, ...row }) => ({
        ...row,
        risk: riskLevels[rank] ?? null,
        waitedMs: now.getTime() - row.createdAt.getTime(),
        targetMs: targetHours * HOUR,
      })),
    );

    return { ...page, waiting: await countWaiting(db, input.superappId, views) };
  },
});

export const waitMs = sql<number>`(extract(epoch from ${requests.settledAt} - ${requests.createdAt}) * 1000)::float8`;

export function isDecidedSince(superappId: string, since: Date) {
  return and(
    eq(requests.superappId, superappId),
    eq(requests.type, 'version'),
    sql`${requests.status} in ('approved', 'rejected')`,
    gte(requests.settledAt, since),
  );
}

/** The median of recent decisions by people. The policy's take seconds, and would flatter it. */
async function usualWaitMs(db: Queryable, superappId: string, now: Date): Promise<number | null> {
  const since = new Date(now.getTime() - figureDays * DAY);
  const [row] = await db
    .select({ median: sql<number | null>`percentile_cont(0.5) within group (order by ${waitMs})` })
    .from(requests)
    .where(and(isDecidedSince(superappId, since), isNotNull(requests.settledBy)));

  return row?.median ?? null;
}

/** Where a submission stands, for its team as much as for reviewers. */
export const getStanding = operation({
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
        place: sql<number>`count(*) filter (where ${isAhead})::int`,
        length: sql<number>`count(*)::int`,
      })
      .from(submissions)
      .innerJoin(requests, isItsRequest)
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
