import { newId } from '@/server/core/db/ids';
import { Refusal } from '@/server/core/errors/refusal';
import type { Version } from '@/server/publishing/versions/tables';
import { personIdOf } from '@/server/tenancy/access/actor';
import type { Write } from '@/server/tenancy/access/transact';
import { settleNotifications } from '@/server/tenancy/notifications/notify';
import type { Program } from '@/server/tenancy/programs/tables';
import { publishReleaseEvent } from './release-webhooks';
import { reviseProgram } from './revise-program';
import { releasedBundles, releases } from './tables';

/** Points devices at a version, under the next release number. The program must be locked. */
export async function insertRelease(
  write: Write,
  program: Program,
  version: Version,
  kind: typeof releases.$inferSelect.kind,
) {
  if (version.status !== 'approved' || !version.facts) {
    throw new Refusal('conflict.not_approved', { version: version.version });
  }
  if (version.id === program.liveVersionId && kind !== 'halt') {
    throw new Refusal('conflict.already_live', { version: version.version });
  }

  const { appid } = program;
  // The number just above the floor is for a stage that was running at the backup.
  const floor = program.releaseNumberFloor && program.releaseNumberFloor + 1;
  const releaseNumber = Math.max(program.releaseNumber, floor) + 1;

  await write.tx.insert(releases).values({
    id: newId('rel'),
    appid,
    number: releaseNumber,
    versionId: version.id,
    kind,
    releasedBy: personIdOf(write.actor),
    createdAt: write.now,
  });
  await write.tx
    .insert(releasedBundles)
    .values(version.facts.packages.map(({ hash }) => ({ appid, hash })))
    .onConflictDoNothing();

  const liveVersionId = kind === 'stage' ? program.liveVersionId : version.id;
  await reviseProgram(write, appid, { liveVersionId, releaseNumber });
  await settleNotifications(write, version.id);

  // A stage and a halt have more to tell, which their callers know.
  const release = { versionId: version.id, version: version.version, releaseNumber, percent: 100 };
  if (kind === 'release') await publishReleaseEvent(write, program, 'release.published', release);
  if (kind === 'rollback')
    await publishReleaseEvent(write, program, 'release.rolled_back', release);
  return release;
}
