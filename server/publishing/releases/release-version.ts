import { z } from 'zod';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { findMissingPlugins } from '@/server/publishing/plugins/pinned-plugins';
import { onVersion } from '@/server/publishing/versions/on-version';
import type { Version } from '@/server/publishing/versions/tables';
import { versionTarget } from '@/server/publishing/versions/version-target';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import { activeRollout, rolloutFacts } from './find-rollout';
import { insertRelease } from './insert-release';
import { clearStage, finishStage, raisePercent } from './move-rollout';
import { releasesInEffect } from './releases-in-effect';
import { isTargeted, type Stage, stageFields, startRollout } from './start-rollout';

/** Releasing the staged version again raises its percentage. Any other takes its place. */
export async function releaseNow(write: Write, version: Version, stage: Stage, expected?: object) {
  const { appid } = version;
  const locked = await lockProgram(write, appid);
  const rollout = await activeRollout(write.tx, appid);
  checkExpected({ releaseNumber: locked.releaseNumber, rollout: rolloutFacts(rollout) }, expected);

  const isWhole = stage.percent === 100 && !isTargeted(stage);

  // Whoever names testers or steps means a stage, and has left its share out.
  if (isWhole && (stage.testers.length > 0 || stage.schedule)) {
    throw new Refusal('invalid.stage_needs_share', {}, { field: 'percent' });
  }

  if (rollout?.versionId === version.id) {
    if (isWhole) return finishStage(write, locked, rollout);
    if (isTargeted(stage) || stage.testers.length > 0 || stage.schedule) {
      throw new Refusal('conflict.already_staged', { version: version.version });
    }
    return raisePercent(write, locked, rollout, stage.percent);
  }

  const program = await clearStage(write, locked);
  if (!isWhole) return startRollout(write, program, version, stage);

  const [live] = await releasesInEffect(write.tx, appid);
  const release = await insertRelease(write, program, version, 'release');

  await write.audit({
    action: 'version.release',
    tenancy: program,
    target: versionTarget(program, version),
    before: live && { version: live.version, releaseNumber: live.number },
    after: { version: release.version, releaseNumber: release.releaseNumber },
  });
  return release;
}

/** A person may release a version whose plug-ins are stopped, but not without hearing of it. */
export async function warnOfPlugins<Release extends { versionId: string }>(
  { tx }: Write,
  release: Release,
) {
  return { ...release, missingPlugins: await findMissingPlugins(tx, release.versionId) };
}

export const releaseVersion = operation({
  input: z.object({
    versionId: idField,
    ...stageFields,
    expected: expectedField('releaseNumber', 'rollout'),
  }),
  access: onVersion('version.release'),
  run: ({ input, version, transact }) =>
    transact(async (write) =>
      warnOfPlugins(write, await releaseNow(write, version, input, input.expected)),
    ),
});
