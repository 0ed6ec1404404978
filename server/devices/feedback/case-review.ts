import { paths } from '@/server/core/console-paths';
import { Refusal } from '@/server/core/errors/refusal';
import type { RequestKind } from '@/server/workflow/review/request-kind';

/** Approved means that the users' complaints were upheld, and rejected that they were dismissed. */
export const caseReview: RequestKind = {
  subjectPath: (request) => paths.feedback(request.appid ?? ''),

  async settle(_write, _request, outcome) {
    if (outcome === 'withdrawn') throw new Refusal('conflict.not_yours_to_withdraw');
  },
};
