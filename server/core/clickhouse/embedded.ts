import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClickHouseLogLevel, createClient } from '@clickhouse/client';
import { tryLock } from '@/server/core/files/file-lock.mjs';
import { packageRoot } from '@/server/package-root';
import { engineLayout, maxEngineSessions } from './engine-layout';

export interface Engine {
  url: string;
  /** Does nothing to an engine that another process started. */
  stop(): Promise<void>;
}

/** The engine is locked by a process that this one cannot reach, as on another machine. */
export class EngineElsewhere extends Error {}

const patienceMs = 20_000;

async function start(folder: string, lock: number): Promise<Engine> {
  const { addressFile, lockFile, logFile } = engineLayout(folder);
  rmSync(addressFile, { force: true });

  // Files that root wrote, as for a backup, would keep the server's own user from starting.
  const { uid, gid } = statSync(lockFile);
  const owner = process.getuid?.() === 0 ? { uid, gid } : {};

  const log = openSync(logFile, 'w', 0o600);
  const child = spawn(process.execPath, [join(packageRoot, 'dist', 'clickhouse.js'), folder], {
    ...owner,
    // With the descriptor, the child holds the lock for as long as it lives.
    stdio: ['pipe', 'pipe', log, lock],
    env: { NODE_ENV: 'production', TZ: 'UTC', UV_THREADPOOL_SIZE: String(maxEngineSessions + 2) },
    // Ctrl-C must reach Atrium alone, which finishes its requests before it stops the engine.
    detached: true,
  });
  for (const descriptor of [log, lock]) closeSync(descriptor);

  const ended = once(child, 'exit').then(() => false);
  const isReady = child.stdout && once(child.stdout, 'data').then(() => true);

  if (!(await Promise.race([isReady, ended]))) {
    const end = readFileSync(logFile, 'utf8').trim().split('\n').slice(-15).join('\n');
    throw new Error(`The embedded ClickHouse did not start. The end of ${logFile}:\n${end}`);
  }

  return {
    url: readFileSync(addressFile, 'utf8'),
    async stop() {
      child.kill('SIGKILL');
      await ended;
    },
  };
}

async function findRunning(folder: string): Promise<Engine | undefined> {
  try {
    const url = readFileSync(engineLayout(folder).addressFile, 'utf8');
    const client = createClient({
      url,
      request_timeout: 2000,
      log: { level: ClickHouseLogLevel.OFF },
    });

    await client
      .command({ query: 'SELECT 1', clickhouse_settings: { wait_end_of_query: 1 } })
      .finally(() => client.close());
    return { url, stop: async () => {} };
  } catch {
    // It is starting, or ending.
    return undefined;
  }
}

/** Starts the engine in `folder`, or joins the one that another process has started there. */
export async function findOrStartEngine(folder: string): Promise<Engine> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });

  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(100)) {
    const running = await findRunning(folder);
    if (running) return running;

    const lock = tryLock(engineLayout(folder).lockFile);
    if (lock !== null) return start(folder, lock);
  }
  throw new EngineElsewhere(`The ClickHouse in ${folder} is in use, and does not answer here.`);
}
