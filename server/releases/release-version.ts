import { z } from 'zod';
import { onVersion } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { lockProgram } from '@/server/programs/revise-program';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { versionTarget } from '@/server/versions/version-target';
import { insertRelease } from './insert-release';
import { standingReleases } from './standing-releases';

export const releaseVersion = operation({
  input: z.object({ versionId: idField, percent: z.number().min(1).max(100).default(100) }),
  access: onVersion('version.release'),
  run: ({ input, program: { appid }, version, tenancy, transact }) =>
    transact(async (write) => {
      if (input.percent !== 100) throw new Refusal('invalid.staging_unavailable');

      const program = await lockProgram(write, appid);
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
