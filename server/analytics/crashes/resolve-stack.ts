import { and, eq, isNull, ne } from 'drizzle-orm';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import { SECOND } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';
import { runWorker } from '@/server/core/processes/run-worker';
import { copyUpload } from '@/server/publishing/versions/copy-version';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { parseStack } from './parse-stack';
import type { StackTask } from './stack-worker';
import { crashGroups } from './tables';
import type { Frame } from './vocabulary';

/** A source map is a stranger's file of any size, so it is read in a capped process. */
function lookUpFrames({ blobs, log }: Platform, version: Version, frames: Frame[]) {
  return inScratchFolder(async (folder): Promise<Frame[]> => {
    const archive = await copyUpload(blobs, version, folder);

    const task: StackTask = { archive, root: version.sourceRoot, frames };
    const limits = { timeoutMs: 20 * SECOND, maxCharacters: 500 };

    try {
      return await runWorker<Frame[]>('stack-worker', task, limits);
    } catch (error) {
      log.warn({ err: error, versionId: version.id }, 'A stack could not be resolved');
      return frames;
    }
  });
}

/** Gives a group's sample its original positions and lines of source, from the version's upload. */
export async function resolveStack(platform: Platform, { crashId }: { crashId: string }) {
  const { db } = platform;
  const isPending = and(eq(crashGroups.id, crashId), isNull(crashGroups.frames));

  const [pending] = await db
    .select({ crash: crashGroups, version: versions })
    .from(crashGroups)
    .leftJoin(
      versions,
      and(
        eq(versions.appid, crashGroups.appid),
        eq(versions.version, crashGroups.lastVersion),
        ne(versions.status, 'blocked'),
      ),
    )
    .where(isPending);
  if (!pending) return;

  const { crash, version } = pending;
  const sent = parseStack(crash.stack);
  const frames = version && sent.length > 0 ? await lookUpFrames(platform, version, sent) : sent;

  await db
    .update(crashGroups)
    .set({ frames })
    .where(and(isPending, eq(crashGroups.lastVersion, crash.lastVersion)));
}
