import { randomUUID } from 'node:crypto';
import { chmod, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { errorCode } from '@/server/core/files/system-error';
import { connectionUrl } from './cluster';
import { pidFilePath, readPidFile } from './pid-file';

const PATIENCE_MS = 60_000;

/**
 * A server falls silent shortly before it ends, and its last act is to delete the pid file, whosever
 * that is by then. So silence shows that the file is stale only when it lasts.
 */
const SILENCE_MS = 10_000;

type Answer = 'ours' | 'other' | 'busy' | 'silent';

const ANSWER_BY_ERROR: Record<string, Answer> = {
  '57P03': 'busy', // Starting or stopping.
  '58P01': 'other', // It cannot find our file.
  '28P01': 'other', // It has another password.
};

/** Clears what a killed Atrium left: a PostgreSQL that still runs, or its stale pid file. */
export async function clearLeftover(
  clusterDir: string,
  password: string,
  signal?: AbortSignal,
): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  let heardAt = Date.now();

  for (let record = await readPidFile(clusterDir); record; record = await readPidFile(clusterDir)) {
    const { pid, port } = record;
    const isPossible = pid > 0 && port > 0 && isAlive(pid);
    const server = isPossible ? await identify(clusterDir, connectionUrl(port, password)) : 'other';
    if (server !== 'silent') heardAt = Date.now();

    if (server === 'other' || Date.now() - heardAt > SILENCE_MS) {
      // Safe even if we are wrong: PostgreSQL also guards the cluster through shared memory.
      await rm(pidFilePath(clusterDir), { force: true });
      return;
    }

    if (Date.now() > deadline) {
      throw new Error(
        `An earlier PostgreSQL (process ${pid}) still uses ${clusterDir}. Stop it and start again.`,
      );
    }

    if (server === 'ours') process.kill(pid, 'SIGINT');
    await sleep(100, undefined, { signal });
  }
}

/**
 * A pid is reused, and a copied data folder has the same pid file and password as its original.
 * So a server counts as ours only if it can read a file that we have just put in this cluster.
 */
async function identify(clusterDir: string, url: string): Promise<Answer> {
  const name = `probe-${randomUUID()}`;
  const probe = join(clusterDir, name);
  const sql = postgres(url, { max: 1, connect_timeout: 3, fetch_types: false, ssl: false });

  try {
    await writeFile(probe, '', { flag: 'wx' });
    await chmod(probe, 0o644);
    await sql`select pg_read_file(${name})`;

    return 'ours';
  } catch (error) {
    const code = errorCode(error) ?? '';

    // A server says that it is stopping before it closes its port, so this one was killed.
    if (code === 'ECONNREFUSED' && (await readPidFile(clusterDir))?.isReady) return 'other';

    return ANSWER_BY_ERROR[code] ?? 'silent';
  } finally {
    await sql.end({ timeout: 0 });
    await rm(probe, { force: true });
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
