import { and, eq, gt, lt, ne } from 'drizzle-orm';
import { z } from 'zod';
import { HOUR } from '@/server/core/clock';
import { keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { evidence } from '@/server/publishing/evidence/tables';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { people } from '@/server/tenancy/accounts/tables';
import { programs } from '@/server/tenancy/programs/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { requests } from '@/server/workflow/review/tables';
import { isUnclaimed, isWaitingIn } from './claims';
import { countWaiting } from './count-waiting';
import { readReviewPolicy } from './review-policy';
import { submissions } from './tables';
import { queueSorts, queueViews, riskLevels } from './vocabulary';

export const listQueue = operation({
  input: z.object({
    superappId: idField,
    view: z.enum(queueViews).optional(),
    sort: z.enum(queueSorts).default('turn'),
    ...listFields,
  }),
  access: inSuperapp('view'),
  async run({ platform, db, input, personId, roles }) {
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
        programName: programs.name,
        icon: programs.icon,
        riskRank,
        riskReasons,
        expediteStatus,
        evidence: evidence.status,
        claimedBy: people.name,
        pageKey: paging.key,
      })
      .from(submissions)
      .innerJoin(requests, eq(requests.id, requestId))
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

    return { ...page, waiting: await countWaiting(db, input.superappId, roles, views) };
  },
});
