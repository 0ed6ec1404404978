import { z } from 'zod';
import { onVersion } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { lockProgram } from '@/server/programs/revise-program';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { activeRollout } from '@/server/rollouts/find-rollout';
import { clearStage, finishStage, raisePercent } from '@/server/rollouts/move-rollout';
import { isTargeted, stageFields, startRollout } from '@/server/rollouts/start-rollout';
import { versionTarget } from '@/server/versions/version-target';
import { insertRelease } from './insert-release';
import { standingReleases } from './standing-releases';

/** Releasing the staged version again raises its percentage. Any other takes its place. */
export const releaseVersion = operation({
  input: z.object({ versionId: idField, ...stageFields }),
  access: onVersion('version.release'),
  run: ({ input, program: { appid }, version, tenancy, transact }) =>
    transact(async (write) => {
      const locked = await lockProgram(write, appid);
      const rollout = await activeRollout(write.tx, appid);
      const isWhole = input.percent === 100 && !isTargeted(input);

      if (rollout?.versionId === version.id) {
        if (isWhole) return finishStage(write, locked, rollout);
        if (isTargeted(input) || input.testers.length > 0 || input.schedule) {
          throw new Refusal('conflict.already_staged', { version: version.version });
        }
        return raisePercent(write, locked, rollout, input.percent);
      }

      const program = await clearStage(write, locked);
      if (!isWhole) return startRollout(write, program, version, input);

      const [live] = await standingReleases(write.tx, appid);
      const release = await insertRelease(write, program, version, 'release');

      await write.audit({
        action: 'version.release',
        tenancy,
        target: versionTarget(program, version),
        before: live && { version: live.version, releaseNumber: live.number },
        after: { version: release.version, releaseNumber: release.releaseNumber },
      });
      return release;
    }),
});
