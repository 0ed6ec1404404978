import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { SECOND } from '@/server/core/clock';
import { enqueue, type Jobs } from '@/server/core/db/queue';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { askForAssessment } from '@/server/publishing/submissions/ask-for-assessment';
import { findLastApproved } from '@/server/publishing/versions/last-approved';
import { onVersion } from '@/server/publishing/versions/on-version';
import { partyOfVersion } from '@/server/publishing/versions/party-of-version';
import { versions } from '@/server/publishing/versions/tables';
import { versionTarget } from '@/server/publishing/versions/version-target';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { programs } from '@/server/tenancy/programs/tables';
import { buildReport, type Subject, uncheckedReport } from './build-report';
import { evidenceJobKey } from './evidence-job';
import { evidence } from './tables';
import type { EvidenceReport } from './vocabulary';

/** A version that has taken its worker down twice is not given a third. */
const maxAttempts = 2;

/** Asks for a version's evidence, afresh if it has some. */
export async function askForEvidence({ tx, now }: Write, versionId: string): Promise<void> {
  const asked = { status: 'gathering' as const, attempts: 0, askedAt: now };

  await tx
    .insert(evidence)
    .values({ versionId, ...asked })
    .onConflictDoUpdate({ target: evidence.versionId, set: asked });

  // A pipeline that submits and approves in one go needs no browser.
  const job = {
    party: await partyOfVersion(tx, versionId),
    delayMs: SECOND,
    key: evidenceJobKey(versionId),
  };
  await enqueue(tx, 'gather_evidence', { versionId }, job);
}

export const regatherEvidence = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('version.preview'),
  run: ({ program, version, tenancy, transact }) =>
    transact(async (write) => {
      if (version.status !== 'in_review') throw new Refusal('conflict.evidence_not_in_review');

      await askForEvidence(write, version.id);
      const target = versionTarget(program, version);
      await write.audit({ action: 'version.regather', tenancy, target });
    }),
});

async function reportOn(platform: Platform, subject: Subject, signal?: AbortSignal) {
  const report = await buildReport(platform, subject, signal).catch((error): EvidenceReport => {
    platform.log.error({ err: error, versionId: subject.version.id }, 'No evidence was gathered');
    return uncheckedReport({ code: 'failed' });
  });

  // The server is stopping, and whichever starts next takes the job again.
  signal?.throwIfAborted();
  return report;
}

/** The version to compare with may have been approved before its own evidence was gathered. */
async function completeBaseline(platform: Platform, subject: Subject, signal?: AbortSignal) {
  const { db, clock } = platform;
  const { version } = (await findLastApproved(db, subject.version)) ?? {};
  if (!version?.facts) return;

  const hasReport = and(eq(evidence.versionId, version.id), sql`report is not null`);
  if ((await db.$count(evidence, hasReport)) > 0) return;

  const baseline = { program: subject.program, version: { ...version, facts: version.facts } };
  const report = await reportOn(platform, baseline, signal);
  const done = { status: 'done' as const, report, finishedAt: clock.now() };

  await db
    .insert(evidence)
    .values({ versionId: version.id, askedAt: done.finishedAt, ...done })
    .onConflictDoUpdate({ target: evidence.versionId, set: done });
}

/** The job. However the checks fare, it ends with a report, so that no submission waits for ever. */
export async function gatherEvidence(
  platform: Platform,
  { versionId }: Jobs['gather_evidence'],
  signal?: AbortSignal,
): Promise<void> {
  const { db } = platform;
  const isWanted = and(eq(evidence.versionId, versionId), eq(evidence.status, 'gathering'));
  const count = (step: number) =>
    db
      .update(evidence)
      .set({ attempts: sql`greatest(attempts + ${step}, 0)` })
      .where(isWanted)
      .returning();

  const [[begun], [row]] = await Promise.all([
    count(1),
    db
      .select({ version: versions, program: programs })
      .from(versions)
      .innerJoin(programs, eq(programs.appid, versions.appid))
      .where(eq(versions.id, versionId)),
  ]);
  if (!begun || !row?.version.facts) return;

  if (row.version.status !== 'in_review') {
    await (begun.report
      ? db.update(evidence).set({ status: 'done' }).where(isWanted)
      : db.delete(evidence).where(isWanted));
    return;
  }

  const subject = { ...row, version: { ...row.version, facts: row.version.facts } };
  const mayTry = begun.attempts <= maxAttempts;

  try {
    const report = mayTry
      ? await reportOn(platform, subject, signal)
      : uncheckedReport({ code: 'interrupted' });

    await db
      .update(evidence)
      .set({ status: 'done', report, finishedAt: platform.clock.now() })
      .where(and(isWanted, eq(evidence.askedAt, begun.askedAt)));
  } catch (error) {
    if (signal?.aborted) await count(-1);
    throw error;
  }

  // Without the baseline's evidence, all that the run saw counts as new, so a person decides.
  if (mayTry)
    await completeBaseline(platform, subject, signal).catch((error) => {
      platform.log.warn({ err: error, versionId }, 'The version before got no evidence');
    });
  await askForAssessment(db, versionId, { mayApprove: true });
}
