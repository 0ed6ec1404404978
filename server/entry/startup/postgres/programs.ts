import { type ChildProcess, type StdioOptions, spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Account } from './account';

/** Where PostgreSQL's programs are, and who runs them. */
export interface Programs {
  binDir: string;
  account: Account | undefined;
}

interface Invocation {
  program: 'initdb' | 'postgres';
  clusterDir: string;
  flags: string[];
  stdio: StdioOptions;
}

export function spawnProgram({ binDir, account }: Programs, invocation: Invocation): ChildProcess {
  const { program, clusterDir, flags, stdio } = invocation;

  // The child enters the cluster while still root, and then names it by this link. That way it
  // needs no permission on the folders above, which stay as private as they are.
  const clusterPath = account ? '/proc/self/cwd' : clusterDir;

  // PGPORT, PGDATA and the like are about some other server.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PG'));

  return spawn(join(binDir, program), ['-D', clusterPath, ...flags], {
    ...account,
    cwd: clusterDir,
    env: { ...Object.fromEntries(inherited), NODE_ENV: process.env.NODE_ENV, LC_ALL: 'C' },
    stdio,
    // Ctrl-C must reach Atrium alone, which finishes its requests before it stops the database.
    detached: true,
  });
}

/** Undefined if this account cannot run the server there. */
export function majorVersionOf({ binDir, account }: Programs): string | undefined {
  const { stdout } = spawnSync(join(binDir, 'postgres'), ['--version'], {
    ...account,
    cwd: '/',
    encoding: 'utf8',
  });

  return /^postgres \(PostgreSQL\) (\d+)\./.exec(stdout ?? '')?.[1];
}
