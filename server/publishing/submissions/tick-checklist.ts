import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { operation } from '@/server/tenancy/access/operation';
import { policyLineField } from '@/server/workflow/review/policy-lines';
import { renewClaim } from './claims';
import { lockWaiting, onSubmission, updateSubmission } from './on-submission';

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
