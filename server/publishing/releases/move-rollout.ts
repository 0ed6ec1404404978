import { and, eq } from 'drizzle-orm';
import { after, HOUR } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import { versions } from '@/server/publishing/versions/tables';
import { versionTarget } from '@/server/publishing/versions/version-target';
import type { Write } from '@/server/tenancy/access/transact';
import { settleNotifications } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import { shownRollout } from './find-rollout';
import { insertRelease } from './insert-release';
import { publishReleaseEvent } from './release-webhooks';
import { reviseProgram } from './revise-program';
import { type Rollout, releases, rollouts } from './tables';
import type { Schedule } from './vocabulary';

/* The steps that people, the schedule and the gate share. The program must be locked. */

export async function updateRollout(write: Write, { id }: Rollout, changes: Partial<Rollout>) {
  return only(await write.tx.update(rollouts).set(changes).where(eq(rollouts.id, id)).returning());
}

export function targetOf(program: Program, { versionId, version }: Rollout) {
  return versionTarget(program, { id: versionId, version });
}

async function versionById({ tx }: Write, id: string | null) {
  return only(
    await tx
      .select()
      .from(versions)
      .where(eq(versions.id, id ?? '')),
  );
}

export function nextStep({ schedule, percent }: Pick<Rollout, 'schedule' | 'percent'>) {
  return schedule?.steps.find((step) => step > percent);
}

export function checkSchedule(schedule: Schedule | null, percent: number): void {
  if (schedule && !nextStep({ schedule, percent })) {
    throw new Refusal('invalid.schedule_never_rises', { percent }, { field: 'schedule.steps' });
  }
}

export function nextStepTime(now: Date, schedule: Schedule | null, percent: number): Date | null {
  return schedule && nextStep({ schedule, percent }) ? after(now, schedule.hours * HOUR) : null;
}

export async function raisePercent(write: Write, program: Program, rollout: Rollout, to: number) {
  if (to < rollout.percent) {
    const params = { percent: rollout.percent };
    throw new Refusal('conflict.percent_cannot_fall', params, { field: 'percent' });
  }
  if (to === 100 && !rollout.isTargeted) return finishStage(write, program, rollout);

  const { versionId, version, releaseNumber } = rollout;
  const release = { versionId, version, releaseNumber, percent: to };
  if (to === rollout.percent) return release;

  await updateRollout(write, rollout, {
    state: 'running',
    percent: to,
    stages: [...rollout.stages, { percent: to, at: write.now.getTime() }],
    nextStepAt: nextStepTime(write.now, rollout.schedule, to),
  });
  await reviseProgram(write, program.appid);

  await write.audit({
    action: 'rollout.raise',
    tenancy: program,
    target: targetOf(program, rollout),
    before: { percent: rollout.percent },
    after: { percent: to },
  });
  await publishReleaseEvent(write, program, 'release.raised', release);
  return release;
}

export async function finishStage(write: Write, program: Program, rollout: Rollout) {
  const version = await versionById(write, rollout.versionId);

  await updateRollout(write, rollout, { state: 'ended', stoppedAt: write.now, nextStepAt: null });
  const release = await insertRelease(write, program, version, 'release');

  await write.audit({
    action: 'rollout.finish',
    tenancy: program,
    target: targetOf(program, rollout),
    before: { version: rollout.liveVersion, percent: rollout.percent },
    after: { version: rollout.version, percent: 100, releaseNumber: release.releaseNumber },
  });
  return release;
}

/** Sends the staged devices back: the live version is released again, under a number above theirs. */
export async function haltStage(write: Write, program: Program, rollout: Rollout, reason?: string) {
  const { actor, now, tx } = write;
  const live = await versionById(write, program.liveVersionId);

  await updateRollout(write, rollout, {
    state: 'halted',
    stoppedAt: now,
    nextStepAt: null,
    haltedBy: 'name' in actor ? actor.name : null,
    haltNote: reason || null,
  });
  await tx
    .update(releases)
    .set({ revertedAt: now })
    .where(and(eq(releases.appid, program.appid), eq(releases.number, rollout.releaseNumber)));
  const release = await insertRelease(write, program, live, 'halt');

  await write.audit({
    action: 'rollout.halt',
    tenancy: program,
    target: targetOf(program, rollout),
    before: { version: rollout.version, percent: rollout.percent },
    after: {
      version: live.version,
      releaseNumber: release.releaseNumber,
      reason: reason || undefined,
    },
  });
  await publishReleaseEvent(write, program, 'release.halted', {
    versionId: rollout.versionId,
    version: rollout.version,
    percent: rollout.percent,
    liveVersion: live.version,
    releaseNumber: release.releaseNumber,
    reason: reason || null,
    automatic: actor.type === 'system',
  });
  return release;
}

/**
 * Ends whatever rollout there is, before another release. One that devices are getting is halted
 * first, since some of them may not qualify for what follows. Returns the program as it is then.
 */
export async function clearStage(write: Write, program: Program): Promise<Program> {
  const rollout = await shownRollout(write.tx, program.appid);
  if (!rollout) return program;

  const { releaseNumber } =
    rollout.state === 'halted' ? program : await haltStage(write, program, rollout);

  await updateRollout(write, rollout, { state: 'ended' });
  await settleNotifications(write, rollout.id);
  return { ...program, releaseNumber };
}
