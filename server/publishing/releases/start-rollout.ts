import semver from 'semver';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { because } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';
import type { Version } from '@/server/publishing/versions/tables';
import type { Write } from '@/server/tenancy/access/transact';
import type { Program } from '@/server/tenancy/programs/tables';
import { deviceFields } from './device-fields';
import { judge } from './gate';
import { insertRelease } from './insert-release';
import { checkSchedule, nextStepTime, targetOf } from './move-rollout';
import { publishReleaseEvent } from './release-webhooks';
import { releasesInEffect } from './releases-in-effect';
import { rollouts } from './tables';

export const percentField = z.number().min(0).max(100);

export const scheduleField = z.object({
  steps: z
    .array(z.number().catch(0))
    .min(1)
    .max(20)
    .refine((steps) => steps.every((step) => step > 0 && step <= 100), because('bad_steps'))
    .transform((steps) => steps.toSorted((a, b) => a - b)),
  hours: z.number().min(1).max(336),
});

export const stageFields = {
  percent: percentField.default(100),
  platforms: z.array(z.enum(devicePlatforms)).max(devicePlatforms.length).default([]),
  minContainerVersion: deviceFields.containerVersion,
  testers: z.array(z.string().trim().min(1).max(200)).max(200).default([]),
  schedule: scheduleField.nullish(),
};

export type Stage = z.output<z.ZodObject<typeof stageFields>>;

export function isTargeted({ platforms, minContainerVersion }: Stage): boolean {
  return platforms.length > 0 || minContainerVersion !== undefined;
}

/** The program must be locked, and have no rollout. */
export async function startRollout(write: Write, program: Program, version: Version, stage: Stage) {
  const { percent, testers, schedule = null } = stage;
  const { appid } = program;

  const [live] = await releasesInEffect(write.tx, appid);
  if (!live) throw new Refusal('conflict.first_release_is_whole');
  if (percent === 0 && testers.length === 0) {
    throw new Refusal('invalid.stage_reaches_nobody', {}, { field: 'percent' });
  }
  checkSchedule(schedule, percent);

  const release = await insertRelease(write, program, version, 'stage');
  const needed = version.facts?.minContainerVersion ?? '0.0.0';
  const asked = stage.minContainerVersion ?? needed;

  const row = {
    id: newId('rol'),
    appid,
    versionId: version.id,
    version: version.version,
    liveVersion: live.version,
    releaseNumber: release.releaseNumber,
    state: 'running' as const,
    percent,
    platforms: stage.platforms,
    minContainerVersion: semver.gt(asked, needed) ? asked : needed,
    isTargeted: isTargeted(stage),
    testers,
    stages: [{ percent, at: write.now.getTime() }],
    schedule,
    nextStepAt: nextStepTime(write.now, schedule, percent),
    verdict: judge([]),
    startedAt: write.now,
  };
  const rollout = only(await write.tx.insert(rollouts).values(row).returning());

  await write.audit({
    action: 'rollout.start',
    tenancy: program,
    target: targetOf(program, rollout),
    before: { version: live.version },
    after: {
      version: version.version,
      releaseNumber: release.releaseNumber,
      percent,
      platforms: stage.platforms.length > 0 ? stage.platforms : undefined,
      minContainerVersion: stage.minContainerVersion,
      testers: testers.length || undefined,
      ...schedule,
    },
  });
  await publishReleaseEvent(write, program, 'release.staged', { ...release, percent });
  return { ...release, percent };
}
