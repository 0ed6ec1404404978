import { and, eq } from 'drizzle-orm';
import type { Jobs } from '@/server/core/db/queue';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import {
  type Comparison,
  compareSubmission,
} from '@/server/publishing/workbench/compare-submission';
import { comments } from '@/server/publishing/workbench/tables';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { settleRequest } from '@/server/workflow/review/settle-request';
import { requests } from '@/server/workflow/review/tables';
import { claimantOf } from './claims';
import { lockWaiting, lookUpSubmission, updateSubmission } from './on-submission';
import { readReviewPolicy } from './review-policy';
import { automaticRule, type RiskReason, riskLevels, riskReasons } from './vocabulary';

export function riskOf(comparison: Comparison) {
  const { baseline, changes, findings, evidence, rejectedBefore, hasNewContent } = comparison;

  // What a reviewer accepted, or approved in the same code before, has been judged.
  const open = findings.filter(({ accepted, state }) => !accepted && state !== 'known');
  const added = (kind: keyof typeof changes.lists) => changes.lists[kind].added.length;

  const counts: Record<RiskReason['code'], number> = {
    errors: open.filter(({ severity }) => severity === 'error').length,
    permissions: added('permissions'),
    rejected_before: rejectedBefore.length,
    first_version: baseline ? 0 : 1,
    warnings: open.filter(({ severity, code }) => severity === 'warning' || code === 'moreFindings')
      .length,
    hosts: added('hosts') + added('domains'),
    plugins: added('plugins'),
    not_checked: evidence.report?.checks.filter(({ gap }) => gap).length ?? 0,
    apis: baseline ? added('apis') : 0,
    content: hasNewContent ? 1 : 0,
    listing: changes.listing.length,
  };

  const reasons = (Object.keys(riskReasons) as RiskReason['code'][])
    .map((code) => ({ code, count: counts[code] }))
    .filter(({ count }) => count > 0);

  const isJudged = evidence.status === 'done';
  const level = riskLevels.find((one) => reasons.some(({ code }) => riskReasons[code] === one));

  // Without evidence, the lack of a reason says nothing.
  return { level: level === 'low' || !level ? (isJudged ? 'low' : null) : level, reasons } as const;
}

/** The job. It stores the risk for the queue, and approves a routine update if the policy allows. */
export async function assessSubmission(
  platform: Platform,
  { versionId, mayApprove }: Jobs['assess_submission'],
) {
  const [request] = await platform.db
    .select({ id: requests.id })
    .from(requests)
    .where(and(eq(requests.subjectId, versionId), eq(requests.status, 'pending')));
  if (!request) return;

  const submitted = await lookUpSubmission(platform.db, { requestId: request.id });
  const { level, reasons } = riskOf(await compareSubmission(platform, submitted));
  const riskRank = level ? riskLevels.indexOf(level) : riskLevels.length;

  await transact(platform, systemActor, async (write) => {
    const submission = await lockWaiting(write, request.id);
    await updateSubmission(write, request.id, { riskRank, riskReasons: reasons });

    const { program } = submitted;
    const policy = await readReviewPolicy(write.tx, program.superappId);
    const isAllowed = ({ code }: RiskReason) => code === 'content' && policy.approvesContentChanges;
    const isRoutine = level === 'low' && reasons.every(isAllowed) && !program.suspendedAt;
    if (!mayApprove || !policy.approvesRoutineUpdates || !isRoutine) return;

    // Once a person has taken it up, the decision is theirs.
    const hasComments = (await write.tx.$count(comments, eq(comments.versionId, versionId))) > 0;
    if (hasComments || claimantOf(submission, write.now)) return;

    await settleRequest(write, request.id, 'approved', '', { rule: automaticRule });
  }).catch((error) => {
    if (!(error instanceof Refusal && error.code === 'already_decided')) throw error;
  });
}
