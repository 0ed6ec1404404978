import { randomUUID } from 'node:crypto';
import { chmod, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { errorCode } from '../system-error';
import { connectionUrl } from './cluster';
import { pidFilePath, readPidFile } from './pid-file';

const PATIENCE_MS = 60_000;
const STARTING_OR_STOPPING = '57P03';

/** Clears what a killed Atrium left: a PostgreSQL that still runs, or its stale pid file. */
export async function clearLeftover(
  clusterDir: string,
  password: string,
  signal?: AbortSignal,
): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;

  for (let record = await readPidFile(clusterDir); record; record = await readPidFile(clusterDir)) {
    const { pid, port } = record;
    const isPossible = pid > 0 && port > 0 && isAlive(pid);
    const server = isPossible ? await identify(clusterDir, connectionUrl(port, password)) : 'other';

    if (server === 'other') {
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
async function identify(clusterDir: string, url: string): Promise<'ours' | 'busy' | 'other'> {
  const name = `probe-${randomUUID()}`;
  const probe = join(clusterDir, name);
  const sql = postgres(url, { max: 1, connect_timeout: 3, fetch_types: false, ssl: false });

  try {
    await writeFile(probe, '', { flag: 'wx' });
    await chmod(probe, 0o644);
    await sql`select pg_read_file(${name})`;

    return 'ours';
  } catch (error) {
    return errorCode(error) === STARTING_OR_STOPPING ? 'busy' : 'other';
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
