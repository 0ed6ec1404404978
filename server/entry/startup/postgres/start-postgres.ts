import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, renameSync } from 'node:fs';
import { totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { findFreePort } from '../free-port';
import { chooseAccount, handOver } from './account';
import { locateBinaries } from './binaries';
import { clusterLayout, connectionUrl, createCluster, removeDrafts } from './cluster';
import { clearLeftover } from './leftover';
import { readPidFile } from './pid-file';
import { type Programs, spawnProgram } from './programs';

export interface PostgresOptions {
  /** False trades safety in a power cut for speed, for a database that will be thrown away. */
  durable?: boolean;
  /** Any free one by default. */
  port?: number;
  signal?: AbortSignal;
}

export interface EmbeddedPostgres {
  /** A superuser's URL, on loopback. */
  url: string;
  /** Resolves once the server has ended, asked to or not, with the end of its log. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

const ATTEMPTS = 10;

/** Someone took the port first, or the workers of a killed server have not all gone yet. */
const PASSING_TROUBLE = /Address already in use|shared memory block .* is still in use/;

/** Starts the database in `folder`, creating it if need be. The caller keeps other replicas out. */
export async function startPostgres(
  folder: string,
  options: PostgresOptions = {},
): Promise<EmbeddedPostgres> {
  const { clusterDir, passwordFile, logFile } = clusterLayout(folder);
  const { durable = true, signal } = options;

  const account = chooseAccount(clusterDir);
  const programs = { account, binDir: await locateBinaries(account) };

  if (!existsSync(folder)) await createCluster(folder, programs, durable);
  await removeDrafts(folder);

  for (const path of [clusterDir, passwordFile]) {
    if (!existsSync(path)) throw new Error(`${path} is missing. Restore it from a backup.`);
  }

  const password = readFileSync(passwordFile, 'utf8').trim();
  await clearLeftover(clusterDir, password, signal);

  if (account) await handOver(clusterDir, account);
  if (existsSync(logFile)) renameSync(logFile, `${logFile}.previous`);

  for (let attempt = 1; ; attempt++) {
    const port = options.port ?? (await findFreePort());
    const server = spawnServer(folder, programs, serverFlags(port, durable));
    const { ended, stop } = supervise(server, logFile);

    if (await becomesReady(server, clusterDir, signal)) {
      return { url: connectionUrl(port, password), ended, stop };
    }

    await stop();
    signal?.throwIfAborted();

    const log = await ended;
    if (attempt === ATTEMPTS || !PASSING_TROUBLE.test(log)) {
      throw new Error(`The embedded database did not start. The end of ${logFile}:\n${log}`);
    }

    await sleep(300, undefined, { signal });
  }
}

/** An eighth of the memory, up to 2 GB. The index of event ids is written all over, and should fit. */
function cacheMegabytes(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);

  return Math.max(128, Math.min(Math.floor(bytes / 8 / 2 ** 20), 2048));
}

function serverFlags(port: number, durable: boolean): string[] {
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    timezone: 'UTC',
    log_timezone: 'UTC',
    log_checkpoints: 'off',
    // Some builds have a compiler, which takes longer than the queries that it would speed up.
    jit: 'off',
    max_connections: 200,
    shared_buffers: `${cacheMegabytes()}MB`,
    // After each checkpoint every touched page is logged whole, so they should be rare.
    max_wal_size: '4GB',
    ...(durable ? {} : { fsync: 'off', full_page_writes: 'off' }),
  };

  return Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
}

function spawnServer(folder: string, programs: Programs, flags: string[]): ChildProcess {
  const { clusterDir, logFile } = clusterLayout(folder);
  const log = openSync(logFile, 'w', 0o600);

  try {
    return spawnProgram(programs, {
      program: 'postgres',
      clusterDir,
      flags,
      stdio: ['ignore', log, log],
    });
  } finally {
    closeSync(log);
  }
}

function supervise(server: ChildProcess, logFile: string): Omit<EmbeddedPostgres, 'url'> {
  // SIGINT is PostgreSQL's fast shutdown: it rolls back open transactions and checkpoints.
  const askToStop = () => server.kill('SIGINT');
  process.once('exit', askToStop);

  // Opened now, since a server that replaces this one takes over the file's name.
  const log = openSync(logFile, 'r');

  const ended = once(server, 'exit')
    .then(() => readFileSync(log, 'utf8').trim().split('\n').slice(-10).join('\n'))
    .catch(String)
    .finally(() => {
      closeSync(log);
      process.off('exit', askToStop);
    });

  async function stop() {
    askToStop();
    await ended;
  }

  return { ended, stop };
}

/** No deadline: recovery after a crash takes as long as it takes. */
async function becomesReady(server: ChildProcess, clusterDir: string, signal?: AbortSignal) {
  while (server.exitCode === null && server.signalCode === null && !signal?.aborted) {
    const record = await readPidFile(clusterDir);
    if (record?.isReady && record.pid === server.pid) return true;

    await sleep(20);
  }

  return false;
}
