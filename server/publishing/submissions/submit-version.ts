import { z } from 'zod';
import { idField, noteField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { askForEvidence } from '@/server/publishing/evidence/gather-evidence';
import { onVersion } from '@/server/publishing/versions/on-version';
import { enterReview } from '@/server/publishing/versions/version-status';
import { versionTarget } from '@/server/publishing/versions/version-target';
import { authorise } from '@/server/tenancy/access/authorise';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import { openRequest } from '@/server/workflow/review/open-request';
import { askForAssessment } from './ask-for-assessment';
import { submissionFacts } from './submission-facts';
import { submissions } from './tables';

export const submitVersion = operation({
  input: z.object({
    versionId: idField,
    note: noteField.default(''),
    /** How a reviewer signs in. It is kept encrypted. */
    testAccount: noteField.max(1000).default(''),
    /** Releases it on approval, to this share of devices. */
    releasePercent: z.int().min(1).max(100).nullish(),
  }),
  access: onVersion('version.submit'),
  run: ({ platform, actor, input, program, version, tenancy, transact }) =>
    transact(async (write) => {
      const { tx } = write;
      const { testAccount, releasePercent } = input;
      if (releasePercent) await authorise(tx, actor, tenancy, 'version.release');
      if (releasePercent && releasePercent < 100 && !program.liveVersionId) {
        throw new Refusal('conflict.first_release_is_whole', {}, { field: 'releasePercent' });
      }

      // From here on a change to the listing needs review.
      await lockProgram(write, program.appid);

      await enterReview(write, version.id);
      const { requestId } = await openRequest(write, tenancy, {
        type: 'version',
        subjectId: version.id,
        title: versionTarget(program, version).name,
        note: input.note,
        snapshot: await submissionFacts(tx, program.appid),
      });

      const sealedTestAccount = testAccount ? platform.vault.seal(testAccount, requestId) : null;
      await tx.insert(submissions).values({ requestId, sealedTestAccount, releasePercent });
      await askForEvidence(write, version.id);
      await askForAssessment(tx, version.id);

      return { id: version.id, status: 'in_review' as const, requestId };
    }),
});
