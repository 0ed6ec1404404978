import { decideCase } from '@/server/feedback/feedback-case';
import { getFeedbackSummary, listComplaints, listRatings } from '@/server/feedback/read-feedback';
import { assignSubmission, claimNext, claimSubmission } from '@/server/submissions/claims';
import { rejectSubmission, tickChecklist } from '@/server/submissions/decide-submission';
import { answerExpedite, askToExpedite } from '@/server/submissions/expedite';
import { getReviewFigures } from '@/server/submissions/read-figures';
import { listQueue } from '@/server/submissions/read-queue';
import { getStanding } from '@/server/submissions/read-standing';
import { getReviewPolicy, updateReviewPolicy } from '@/server/submissions/review-policy';
import { acceptFinding } from '@/server/workbench/accept-finding';
import { addComment, listThreads } from '@/server/workbench/comments';
import { getSourceFile, listSourceFiles } from '@/server/workbench/read-sources';
import { getComparison, getDesk } from '@/server/workbench/read-workbench';
import { mutation, query } from '../procedures';

export const reviewRouters = {
  submissions: {
    queue: query(listQueue),
    standing: query(getStanding),
    figures: query(getReviewFigures),
    policy: query(getReviewPolicy),
    updatePolicy: mutation(updateReviewPolicy),
    claim: mutation(claimSubmission),
    claimNext: mutation(claimNext),
    assign: mutation(assignSubmission),
    askToExpedite: mutation(askToExpedite),
    answerExpedite: mutation(answerExpedite),
    tick: mutation(tickChecklist),
    reject: mutation(rejectSubmission),
  },

  feedback: {
    summary: query(getFeedbackSummary),
    ratings: query(listRatings),
    complaints: query(listComplaints),
    decide: mutation(decideCase),
  },

  workbench: {
    comparison: query(getComparison),
    desk: query(getDesk),
    files: query(listSourceFiles),
    file: query(getSourceFile),
    threads: query(listThreads),
    comment: mutation(addComment),
    acceptFinding: mutation(acceptFinding),
  },
};
