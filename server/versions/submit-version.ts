import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { onVersion } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { paths } from '@/server/console-paths';
import { only } from '@/server/db/rows';
import { askForEvidence } from '@/server/evidence/gather-evidence';
import { listingOf } from '@/server/programs/listing';
import { idField, noteField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { openRequest } from '@/server/review/open-request';
import type { RequestKind } from '@/server/review/request-kind';
import { versions } from './tables';
import { versionTarget } from './version-target';

export const submitVersion = operation({
  input: z.object({ versionId: idField, note: noteField.default('') }),
  access: onVersion('version.submit'),
  run: ({ input, program, version, tenancy, transact }) =>
    transact(async (write) => {
      const isThis = eq(versions.id, version.id);
      const { status } = only(
        await write.tx
          .select({ status: versions.status })
          .from(versions)
          .where(isThis)
          .for('no key update'),
      );
      if (status !== 'ready' && status !== 'withdrawn') {
        throw new Refusal('conflict.cannot_submit', { status });
      }

      await write.tx.update(versions).set({ status: 'in_review' }).where(isThis);
      const { requestId } = await openRequest(write, tenancy, {
        type: 'version',
        subjectId: version.id,
        title: versionTarget(program, version).name,
        note: input.note,
        snapshot: { listing: listingOf(program) },
      });
      await askForEvidence(write, version.id);

      return { id: version.id, status: 'in_review' as const, requestId };
    }),
});

export const versionReview: RequestKind = {
  subjectPath: (request) => paths.version(request.appid ?? '', request.subjectId),

  async settle({ tx }, request, outcome) {
    await tx.update(versions).set({ status: outcome }).where(eq(versions.id, request.subjectId));
  },
};
