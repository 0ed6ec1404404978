import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { authorise } from '@/server/access/authorise';
import { operation } from '@/server/access/operation';
import { only } from '@/server/db/rows';
import { askForEvidence } from '@/server/evidence/gather-evidence';
import { lockProgram } from '@/server/programs/program-row';
import { idField, noteField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { openRequest } from '@/server/review/open-request';
import { askForAssessment } from '@/server/submissions/ask-for-assessment';
import { submissions } from '@/server/submissions/tables';
import { onVersion } from './on-version';
import { submissionFacts } from './submission-facts';
import { versions } from './tables';
import { versionTarget } from './version-target';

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

      const isThis = eq(versions.id, version.id);
      const { status } = only(
        await tx
          .select({ status: versions.status })
          .from(versions)
          .where(isThis)
          .for('no key update'),
      );
      if (status !== 'ready' && status !== 'withdrawn') {
        throw new Refusal('conflict.cannot_submit', { status });
      }

      await tx.update(versions).set({ status: 'in_review' }).where(isThis);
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
