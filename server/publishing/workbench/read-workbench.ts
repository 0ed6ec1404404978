import { and, desc, eq, inArray, ne, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { riskOf } from '@/server/publishing/submissions/assess-submission';
import { claimantOf, findReviewers } from '@/server/publishing/submissions/claims';
import { onSubmission } from '@/server/publishing/submissions/on-submission';
import { readHandovers } from '@/server/publishing/submissions/read-handovers';
import { readReviewPolicy } from '@/server/publishing/submissions/review-policy';
import { operation } from '@/server/tenancy/access/operation';
import { can } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { auditLog } from '@/server/tenancy/audit/tables';
import { teams } from '@/server/tenancy/teams/tables';
import { type ReviewRequest, requests } from '@/server/workflow/review/tables';
import { compareSubmission } from './compare-submission';

async function readTeamHistory(db: Queryable, { id, teamId }: ReviewRequest) {
  const isOther = and(
    eq(requests.teamId, teamId),
    eq(requests.type, 'version'),
    ne(requests.id, id),
  );
  const { title, status, answer, settledAt } = requests;

  const [team, approved, rejected, takedowns, upheld, latest] = await Promise.all([
    db.select({ since: teams.createdAt }).from(teams).where(eq(teams.id, teamId)),
    db.$count(requests, and(isOther, eq(status, 'approved'))),
    db.$count(requests, and(isOther, eq(status, 'rejected'))),
    db.$count(auditLog, and(eq(auditLog.teamId, teamId), eq(auditLog.action, 'program.suspend'))),
    db.$count(
      requests,
      and(eq(requests.teamId, teamId), eq(requests.type, 'feedback'), eq(status, 'approved')),
    ),
    db
      .select({ id: requests.id, title, status, answer, settledAt })
      .from(requests)
      .where(and(isOther, sql`${status} in ('approved', 'rejected')`))
      .orderBy(desc(settledAt))
      .limit(5),
  ]);

  return { ...only(team), approved, rejected, takedowns, upheld, latest };
}

/** What changed, what was found and what the run showed. It is slow to change, unlike the desk. */
export const getComparison = operation({
  input: z.object({ requestId: idField }),
  access: onSubmission('view'),
  async run({ platform, db, ...submitted }) {
    const [comparison, team] = await Promise.all([
      compareSubmission(platform, submitted),
      readTeamHistory(db, submitted.request),
    ]);

    return { ...comparison, risk: riskOf(comparison), team };
  },
});

/** Who has the submission, and what they have to hand. */
export const getDesk = operation({
  input: z.object({ requestId: idField }),
  access: onSubmission('view'),
  async run({ platform, db, request, submission, program, roles }) {
    const { checklist, reasons, requiresChecklist } = await readReviewPolicy(
      db,
      request.superappId,
    );
    const { sealedTestAccount, claimedUntil, ticked } = submission;
    const claimant = claimantOf(submission, platform.clock.now());

    const reviewers = can(roles, 'version.decide')
      ? await db
          .select({ id: people.id, name: people.name })
          .from(people)
          .where(inArray(people.id, await findReviewers(db, request.superappId)))
          .orderBy(people.name)
      : [];
    const holder = reviewers.find(({ id }) => id === claimant);

    return {
      kind: program.kind,
      reviewers,
      claim: holder && claimedUntil ? { ...holder, until: claimedUntil } : null,
      handovers: can(roles, 'version.decide') ? await readHandovers(db, { request, program }) : [],
      checklist: checklist.map((item) => ({ item, ticked: ticked.includes(item) })),
      requiresChecklist,
      reasons,
      testAccount:
        sealedTestAccount && can(roles, 'version.preview')
          ? platform.vault.unseal(sealedTestAccount, request.id)
          : null,
    };
  },
});
