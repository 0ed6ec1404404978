import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField, noteField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { readEvidence } from '@/server/publishing/evidence/read-evidence';
import { reassessProgram } from '@/server/publishing/submissions/ask-for-assessment';
import { renewClaim } from '@/server/publishing/submissions/claims';
import { onSubmission } from '@/server/publishing/submissions/on-submission';
import { operation } from '@/server/tenancy/access/operation';
import { mustStandAside } from '@/server/workflow/review/settle-request';
import { keyFindings } from './key-findings';
import { acceptedFindings } from './tables';

/** It holds for the program's later versions too, while the code that it is about is unchanged. */
export const acceptFinding = operation({
  input: z.object({
    requestId: idField,
    key: idField,
    accepted: z.boolean(),
    note: noteField.max(500).default(''),
  }),
  access: onSubmission('version.decide'),
  async run({ platform, db, input: { key, accepted, note }, personId, transact, ...submitted }) {
    const { request, version, tenancy, target } = submitted;
    if (await mustStandAside(db, request, personId)) throw new Refusal('forbidden.own_request');

    const { report } = await readEvidence(db, version.id);
    const finding = (await keyFindings(platform, version, report)).find((one) => one.key === key);
    if (!finding) throw new Refusal('conflict.finding_gone');

    await transact(async (write) => {
      const { appid } = version;
      const changed = await (accepted
        ? write.tx
            .insert(acceptedFindings)
            .values({ appid, key, note, acceptedBy: personId, createdAt: write.now })
            .onConflictDoNothing()
            .returning()
        : write.tx
            .delete(acceptedFindings)
            .where(and(eq(acceptedFindings.appid, appid), eq(acceptedFindings.key, key)))
            .returning());
      if (changed.length === 0) return;

      await write.audit({
        action: accepted ? 'review.accept_finding' : 'review.reopen_finding',
        tenancy,
        target,
        after: { finding: finding.message, ...(note && { note }) },
      });
      await renewClaim(write, submitted, personId);
      await reassessProgram(write.tx, appid);
    });
  },
});
