import { and, eq, inArray } from 'drizzle-orm';
import semver from 'semver';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { activeRollout } from './find-rollout';
import { insertRelease } from './insert-release';
import { clearStage, haltStage } from './move-rollout';
import { releasesOf } from './read-releases';
import { warnOfPlugins } from './release-version';
import { previousRelease, type ReleaseInEffect, releasesInEffect } from './releases-in-effect';
import { releases } from './tables';

/** A rollback undoes the live version, and any other that is newer than the one it returns to. */
function undoneBy(target: Version, standing: ReleaseInEffect[]): string[] {
  const liveId = standing[0]?.versionId;

  return standing
    .filter(({ versionId, version }) => versionId === liveId || semver.gt(version, target.version))
    .map(({ id }) => id);
}

/** A rollback skips the health gate, so it is no way to put an unproven version before everyone. */
async function checkTarget({ tx }: Write, target: Version, live: ReleaseInEffect): Promise<void> {
  const past = await releasesOf(tx, target.id);
  if (target.status !== 'approved' || past.some(({ kind }) => kind !== 'stage')) return;

  const wasHalted = past.length > 0;
  if (wasHalted || semver.gt(target.version, live.version)) {
    throw new Refusal('conflict.never_live', { version: target.version });
  }
}

export const rollBackProgram = operation({
  input: z.object({
    appid: idField,
    versionId: idField.optional(),
    /** The release that the caller means to undo. If another has followed it, nothing happens. */
    fromRelease: z.number().int().optional(),
  }),
  access: onProgram('version.release'),
  run: ({ input, program: seen, tenancy, transact }) =>
    transact(async (write) => {
      const { tx } = write;
      const locked = await lockProgram(write, seen.appid);

      // Two people who both press "roll back" mean one step back, not two.
      if (locked.releaseNumber !== (input.fromRelease ?? seen.releaseNumber)) {
        throw new Refusal('conflict.release_changed');
      }

      // During a staged release, one step back is the live version.
      const rollout = await activeRollout(tx, locked.appid);
      if (rollout && (input.versionId ?? locked.liveVersionId) === locked.liveVersionId) {
        return warnOfPlugins(write, await haltStage(write, locked, rollout));
      }

      const program = await clearStage(write, locked);
      const standing = await releasesInEffect(tx, program.appid);
      const [live] = standing;
      if (!live) throw new Refusal('conflict.nothing_live');

      const versionId = input.versionId ?? previousRelease(standing)?.versionId;
      if (!versionId) throw new Refusal('conflict.no_earlier_version');

      const isTarget = and(eq(versions.id, versionId), eq(versions.appid, program.appid));
      const target = found((await tx.select().from(versions).where(isTarget))[0]);
      await checkTarget(write, target, live);

      const release = await insertRelease(write, program, target, 'rollback');
      await tx
        .update(releases)
        .set({ revertedAt: write.now })
        .where(inArray(releases.id, undoneBy(target, standing)));

      await write.audit({
        action: 'program.roll_back',
        tenancy,
        target: programTarget(program),
        before: { version: live.version, releaseNumber: live.number },
        after: { version: release.version, releaseNumber: release.releaseNumber },
      });
      return warnOfPlugins(write, release);
    }),
});
