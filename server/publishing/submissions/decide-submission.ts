import { z } from 'zod';
import { idField, reasonField } from '@/server/core/errors/fields';
import { operation } from '@/server/tenancy/access/operation';
import { settleRequest } from '@/server/workflow/review/settle-request';
import { renewClaim } from './claims';
import { lockWaiting, onSubmission, updateSubmission } from './on-submission';
import { policyLineField, policyLinesField } from './review-policy';

export const tickChecklist = operation({
  input: z.object({ requestId: idField, item: policyLineField, ticked: z.boolean() }),
  access: onSubmission('version.decide'),
  run: ({ input: { requestId, item, ticked }, personId, transact, ...submitted }) =>
    transact(async (write) => {
      const others = (await lockWaiting(write, requestId)).ticked.filter((one) => one !== item);

      await updateSubmission(write, requestId, {
        ticked: (ticked ? [...others, item] : others).slice(-100),
      });
      await renewClaim(write, submitted, personId);
    }),
});

/** `reason` is all that the team reads. `reasons` are the listed ones among it, for the figures. */
export const rejectSubmission = operation({
  input: z.object({
    requestId: idField,
    reason: reasonField,
    reasons: policyLinesField.default([]),
  }),
  access: onSubmission('version.decide'),
  run: ({ input: { requestId, reason, reasons }, transact }) =>
    transact(async (write) => {
      await settleRequest(write, requestId, 'rejected', reason);
      await updateSubmission(write, requestId, { rejectionReasons: reasons });
    }),
});
