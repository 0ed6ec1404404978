import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, chown, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { handOver } from './account';
import { type Programs, spawnProgram } from './programs';

const SUPERUSER = 'atrium';

export function clusterLayout(folder: string) {
  return {
    clusterDir: join(folder, 'cluster'),
    passwordFile: join(folder, 'password'),
    logFile: join(folder, 'server.log'),
  };
}

export function connectionUrl(port: number, password: string): string {
  return `postgres://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`;
}

/** Built under another name and renamed when whole, so `folder` never holds half a cluster. */
export async function createCluster(
  folder: string,
  programs: Programs,
  durable: boolean,
): Promise<void> {
  await mkdir(dirname(folder), { recursive: true, mode: 0o700 });

  const draft = await mkdtemp(draftPrefix(folder));
  const { clusterDir, passwordFile } = clusterLayout(draft);

  try {
    await mkdir(clusterDir, { mode: 0o700 });
    await writeFile(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: durable });

    if (programs.account) {
      await chmod(draft, 0o711);
      await chown(passwordFile, programs.account.uid, programs.account.gid);
      await handOver(clusterDir, programs.account);
    }

    await runInitdb(clusterDir, programs, durable);
    await chmod(draft, 0o700);
    await rename(draft, folder);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** Removes what interrupted first starts left. Their `initdb` may still be writing there. */
export async function removeDrafts(folder: string): Promise<void> {
  const names = await readdir(dirname(folder));
  const drafts = names.filter((name) => name.startsWith(basename(draftPrefix(folder))));

  for (const name of drafts) {
    await rm(join(dirname(folder), name), { recursive: true, force: true, maxRetries: 10 });
  }
}

function draftPrefix(folder: string): string {
  return `${folder}.draft-`;
}

async function runInitdb(clusterDir: string, programs: Programs, durable: boolean): Promise<void> {
  const flags = [
    `--username=${SUPERUSER}`,
    '--pwfile=../password',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // PostgreSQL's own Unicode tables: the same case folding and order on every machine.
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    '--locale=C',
    ...(durable ? [] : ['--no-sync']),
  ];

  const initdb = spawnProgram(programs, {
    program: 'initdb',
    clusterDir,
    flags,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [[status], complaint] = await Promise.all([
    once(initdb, 'exit'),
    initdb.stderr ? text(initdb.stderr) : '',
  ]);

  if (status !== 0) throw new Error(`Could not create the embedded database.\n${complaint.trim()}`);
}
