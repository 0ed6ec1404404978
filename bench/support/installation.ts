import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { openPlatform, type Platform } from '@/server/core/platform';
import { readSettings } from '@/server/core/settings';
import { registries } from '@/server/entry/registries/registries';
import { startPostgres } from '@/server/entry/startup/postgres/start-postgres';
import { Teardown } from '@/server/entry/startup/teardown';
import { packageRoot } from '@/server/package-root';

export interface Installation {
  /** In this process, on the server's database. */
  platform: Platform;
  /** Starts `atrium start` as gateway and worker in a process of its own, and gives its address. */
  serve(): Promise<string>;
  /** The same with other settings. */
  startAtrium(env: Record<string, string>): ReturnType<typeof startCommand>;
  /** The same for a server of the benchmark's own, which is told where the database is. */
  startScript(script: string, env: Record<string, string>): Promise<string>;
}

const ready = /ready at (\S+)/;

interface Command {
  /** The `atrium` command, by default. */
  script?: string;
  flags?: string[];
  env?: NodeJS.ProcessEnv;
  ready: RegExp;
}

/** Runs it until the teardown, and gives the address that `ready` finds in its output. */
export async function startCommand(teardown: Teardown, command: Command) {
  const { script = join(packageRoot, 'bin', 'atrium.mjs'), flags = [], env } = command;
  const server = spawn(process.execPath, [script, ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  teardown.add(async () => {
    server.kill();
    await exited;
  });

  for await (const line of createInterface({ input: server.stdout })) {
    const [, url] = command.ready.exec(line) ?? [];
    if (!url) continue;

    setImmediate(() => server.stdout.pipe(process.stderr));
    return { url, pid: server.pid };
  }
  throw new Error('The server ended before it was ready.');
}

function startAtrium(data: string, databaseUrl: string, teardown: Teardown, env = {}) {
  return startCommand(teardown, {
    flags: ['start', '--host', '127.0.0.1', '--port', '0', '--data', data],
    env: {
      NODE_ENV: 'production',
      PATH: process.env.PATH,
      ATRIUM_CHROMIUM: process.env.ATRIUM_CHROMIUM,
      DATABASE_URL: databaseUrl,
      ATRIUM_ROLES: 'gateway,worker',
      ATRIUM_ENV_FILE: '',
      ATRIUM_LOG_LEVEL: 'warn',
      ...env,
    },
    ready,
  });
}

/** A folder and a teardown, both of which are seen to even when the run is interrupted. */
export async function withScratch(work: (folder: string, teardown: Teardown) => Promise<void>) {
  const teardown = new Teardown();
  const interrupt = () => void teardown.run().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);

  try {
    const folder = await mkdtemp(join(tmpdir(), 'atrium-bench-'));
    teardown.add(() => rm(folder, { recursive: true, force: true }));

    await work(folder, teardown);
  } finally {
    await teardown.run();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** A fresh installation on loopback, with the embedded database as `npm start` configures it. */
export function withInstallation(work: (installation: Installation) => Promise<void>) {
  return withScratch(async (data, teardown) => {
    const database = await startPostgres(join(data, 'postgres'));
    teardown.add(database.stop);

    const settings = readSettings({ ATRIUM_DATABASE_TIMEOUT_SECONDS: '0' }, { data });
    const platform = await openPlatform(settings, database.url, registries);
    teardown.add(() => platform.close());

    await work({
      platform,
      serve: async () => (await startAtrium(data, database.url, teardown)).url,
      startAtrium: (env) => startAtrium(data, database.url, teardown, env),
      async startScript(script, more) {
        const env = { ...more, NODE_ENV: 'production' as const, DATABASE_URL: database.url };
        return (await startCommand(teardown, { script, env, ready })).url;
      },
    });
  });
}
