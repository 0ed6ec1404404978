import { execFile } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { and, eq, isNull, ne } from 'drizzle-orm';
import { inScratchFolder } from '@/server/blobs/scratch-folder';
import { SECOND } from '@/server/clock';
import { storableText } from '@/server/db/storable-text';
import { packageRoot } from '@/server/package-root';
import type { Platform } from '@/server/platform';
import { type Version, versions } from '@/server/versions/tables';
import { parseStack } from './parse-stack';
import type { StackTask } from './stack-worker';
import { crashGroups } from './tables';
import type { Frame } from './vocabulary';

const workerFile = join(packageRoot, 'dist', 'stack-worker.js');

/** A source map is a stranger's file of any size, so it is read in a capped process. */
function lookUpFrames({ blobs, log }: Platform, version: Version, frames: Frame[]) {
  return inScratchFolder(async (folder): Promise<Frame[]> => {
    const archive = join(folder, 'source.zip');
    await pipeline(blobs.read('sources', version.sourceHash), createWriteStream(archive));

    const task: StackTask = { archive, root: version.sourceRoot, frames };
    const running = promisify(execFile)(
      process.execPath,
      ['--max-old-space-size=512', workerFile],
      {
        env: { NODE_ENV: 'production' },
        timeout: 20 * SECOND,
        killSignal: 'SIGKILL',
      },
    );
    running.child.stdin?.on('error', () => {}).end(JSON.stringify(task));

    try {
      return JSON.parse((await running).stdout, (_, value) =>
        typeof value === 'string' ? storableText(value, 500) : value,
      );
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
