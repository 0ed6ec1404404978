import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '@/server/package-root';
import { openPlatform, type Platform } from '@/server/platform';
import { readSettings } from '@/server/settings';
import { startPostgres } from '@/server/startup/postgres/start-postgres';
import { Teardown } from '@/server/startup/teardown';

export interface Installation {
  /** In this process, on the server's database. */
  platform: Platform;
  /** Starts `atrium start` as gateway and worker in a process of its own, and gives its address. */
  serve(): Promise<string>;
}

async function serve(data: string, databaseUrl: string, teardown: Teardown): Promise<string> {
  const flags = ['start', '--host', '127.0.0.1', '--port', '0', '--data', data];
  const server = spawn(process.execPath, [join(packageRoot, 'bin', 'atrium.mjs'), ...flags], {
    env: {
      NODE_ENV: 'production',
      DATABASE_URL: databaseUrl,
      ATRIUM_ROLES: 'gateway,worker',
      ATRIUM_ENV_FILE: '',
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });

  const exited = once(server, 'exit');
  teardown.add(async () => {
    server.kill();
    await exited;
  });

  for await (const line of createInterface({ input: server.stdout })) {
    const [, url] = /ready at (\S+)/.exec(line) ?? [];
    if (!url) continue;

    setImmediate(() => server.stdout.pipe(process.stderr));
    return url;
  }
  throw new Error('The server ended before it was ready.');
}

/** A fresh installation on loopback, with the embedded database as `npm start` configures it. */
export async function withInstallation(work: (installation: Installation) => Promise<void>) {
  const teardown = new Teardown();
  const interrupt = () => void teardown.run().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);

  try {
    const data = await mkdtemp(join(tmpdir(), 'atrium-bench-'));
    teardown.add(() => rm(data, { recursive: true, force: true }));

    const database = await startPostgres(join(data, 'postgres'));
    teardown.add(database.stop);

    const platform = await openPlatform(readSettings({}, { data }), database.url);
    teardown.add(() => platform.close());

    await work({ platform, serve: () => serve(data, database.url, teardown) });
  } finally {
    await teardown.run();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
