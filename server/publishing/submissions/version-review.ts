import { paths } from '@/server/core/console-paths';
import { Refusal } from '@/server/core/errors/refusal';
import { leaveReview } from '@/server/publishing/versions/version-status';
import type { Write } from '@/server/tenancy/access/transact';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { reassessProgram } from './ask-for-assessment';
import { lookUpSubmission, type Submitted, updateSubmission } from './on-submission';
import { releaseOnApproval } from './release-on-approval';
import { readReviewPolicy } from './review-policy';
import { submissionFacts } from './submission-facts';

async function checkChecklist({ tx }: Write, { request, submission }: Submitted): Promise<void> {
  const { requiresChecklist, checklist } = await readReviewPolicy(tx, request.superappId);
  const count = checklist.filter((item) => !submission.ticked.includes(item)).length;

  if (requiresChecklist && count > 0) throw new Refusal('conflict.checklist_open', { count });
}

export const versionReview: RequestKind = {
  subjectPath: (request) => paths.version(request.appid ?? '', request.subjectId),

  facts: (db, { appid }) => submissionFacts(db, appid ?? ''),

  async settle(write, request, outcome, reasons) {
    if (outcome === 'approved' && request.settledBy) {
      await checkChecklist(write, await lookUpSubmission(write.tx, { requestId: request.id }));
    }

    await leaveReview(write, request.subjectId, outcome);
    await updateSubmission(write, request.id, {
      claimedBy: null,
      claimedUntil: null,
      ...(outcome === 'rejected' && { rejectionReasons: reasons }),
    });
    if (outcome !== 'withdrawn') await reassessProgram(write.tx, request.appid ?? '');
  },

  async afterApproval(write, request) {
    await releaseOnApproval(write, await lookUpSubmission(write.tx, { requestId: request.id }));
  },
};
