import { eq } from 'drizzle-orm';
import semver from 'semver';
import { z } from 'zod';
import { systemActor } from '@/server/access/actor';
import { recordAudit } from '@/server/audit/record-audit';
import { paths } from '@/server/console-paths';
import type { Write } from '@/server/db/transact';
import { findHolders } from '@/server/members/find-holders';
import { notify } from '@/server/notifications/notify';
import { lockProgram } from '@/server/programs/revise-program';
import { Refusal } from '@/server/refusals/refusal';
import { releaseNow } from '@/server/releases/release-version';
import { standingReleases } from '@/server/releases/standing-releases';
import type { RequestKind } from '@/server/review/request-kind';
import { stageFields } from '@/server/rollouts/start-rollout';
import { versions } from '@/server/versions/tables';
import { reassessProgram } from './ask-for-assessment';
import { lookUpSubmission, type Submitted, updateSubmission } from './on-submission';
import { readReviewPolicy } from './review-policy';

async function checkChecklist({ tx }: Write, { request, submission }: Submitted): Promise<void> {
  const { requiresChecklist, checklist } = await readReviewPolicy(tx, request.superappId);
  const count = checklist.filter((item) => !submission.ticked.includes(item)).length;

  if (requiresChecklist && count > 0) throw new Refusal('conflict.checklist_open', { count });
}

/** In a savepoint, so that a release which cannot happen leaves the approval standing. */
function releaseAsChosen(write: Write, { program, version }: Submitted, percent: number) {
  return write.tx.transaction(async (tx) => {
    // It is the team's standing order, and not the reviewer's act.
    const asSystem: Write = {
      ...write,
      tx,
      actor: systemActor,
      audit: (entry) =>
        recordAudit(tx, systemActor, write.now, {
          ...entry,
          after: { ...entry.after, onApproval: true },
        }),
    };

    await lockProgram(asSystem, program.appid);
    const [live] = await standingReleases(tx, program.appid);
    if (live && semver.gt(live.version, version.version)) {
      throw new Refusal('conflict.newer_is_live', { version: live.version });
    }

    await releaseNow(asSystem, version, z.object(stageFields).parse({ percent }));
  });
}

export const versionReview: RequestKind = {
  subjectPath: (request) => paths.version(request.appid ?? '', request.subjectId),

  async settle(write, request, outcome) {
    if (outcome === 'approved' && request.settledBy) {
      await checkChecklist(write, await lookUpSubmission(write.tx, { requestId: request.id }));
    }

    await write.tx
      .update(versions)
      .set({ status: outcome })
      .where(eq(versions.id, request.subjectId));
    await updateSubmission(write, request.id, { claimedBy: null, claimedUntil: null });
    if (outcome !== 'withdrawn') await reassessProgram(write.tx, request.appid ?? '');
  },

  async afterApproval(write, request) {
    const submitted = await lookUpSubmission(write.tx, { requestId: request.id });
    const { releasePercent } = submitted.submission;
    if (releasePercent === null) return;

    const problem = await releaseAsChosen(write, submitted, releasePercent).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      return error.inEveryLanguage();
    });
    if (problem) await updateSubmission(write, request.id, { releaseProblem: problem });

    await notify(write, await findHolders(write.tx, request, 'version.release'), {
      type: problem ? 'release_held' : 'released_on_approval',
      params: { title: request.title, percent: releasePercent },
      path: versionReview.subjectPath(request),
      subjectId: request.subjectId,
    });
  },
};
