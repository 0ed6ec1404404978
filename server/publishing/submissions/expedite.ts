import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import { idField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { hurryEvidence } from '@/server/publishing/evidence/evidence-job';
import { operation } from '@/server/tenancy/access/operation';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { mustStandAside } from '@/server/workflow/review/settle-request';
import { findReviewers, nameOf } from './claims';
import { lockWaiting, onSubmission, updateSubmission } from './on-submission';
import { lanes } from './vocabulary';

/** Once for each submission. It moves up only when a reviewer agrees. */
export const askToExpedite = operation({
  input: z.object({ requestId: idField, reason: reasonField.max(500) }),
  access: onSubmission('version.submit'),
  run: ({ input: { requestId, reason }, request, tenancy, target, personId, transact }) =>
    transact(async (write) => {
      const { expediteStatus } = await lockWaiting(write, requestId);
      if (expediteStatus) throw new Refusal('conflict.expedite_asked');

      await updateSubmission(write, requestId, { expediteStatus: 'asked', expediteReason: reason });
      await write.audit({ action: 'review.ask_expedite', tenancy, target, after: { reason } });

      await notify(write, await findReviewers(write.tx, request.superappId), {
        type: 'expedite_asked',
        params: { title: request.title, by: await nameOf(write.tx, personId), reason },
        path: paths.request(requestId),
        subjectId: request.subjectId,
      });
    }),
});

export const answerExpedite = operation({
  input: z.object({ requestId: idField, status: z.enum(['granted', 'declined']) }),
  access: onSubmission('version.decide'),
  run: ({ input: { requestId, status }, request, tenancy, target, personId, transact }) =>
    transact(async (write) => {
      const { expediteStatus } = await lockWaiting(write, requestId);
      if (expediteStatus !== 'asked') throw new Refusal('conflict.expedite_not_asked');
      if (await mustStandAside(write.tx, request, personId))
        throw new Refusal('forbidden.own_request');

      const lane = status === 'granted' ? lanes.expedited : lanes.usual;
      await updateSubmission(write, requestId, { expediteStatus: status, lane });
      if (status === 'granted') await hurryEvidence(write.tx, request.subjectId);

      const action = status === 'granted' ? 'review.expedite' : 'review.decline_expedite';
      await write.audit({ action, tenancy, target });

      await notify(write, await findHolders(write.tx, request, 'version.submit'), {
        type: 'expedite_answered',
        params: { title: request.title, by: await nameOf(write.tx, personId), status },
        path: paths.request(requestId),
        subjectId: request.subjectId,
      });
    }),
});
