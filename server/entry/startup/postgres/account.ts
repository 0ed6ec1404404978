import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { lchown, readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** The system user that PostgreSQL runs as when Atrium runs as root, which PostgreSQL refuses. */
export interface Account {
  uid: number;
  gid: number;
}

/** Nothing for an ordinary user, who runs PostgreSQL as themselves. */
export function chooseAccount(clusterDir: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;

  if (process.platform !== 'linux') {
    throw new Error(
      'PostgreSQL does not run as root. Start Atrium as an ordinary user, or set DATABASE_URL.',
    );
  }

  const owner = existsSync(clusterDir) ? [String(statSync(clusterDir).uid)] : [];

  return firstAccount([...owner, 'postgres', 'nobody']);
}

/** The first of these user names or ids that exists and is not root. */
export function firstAccount(users: string[]): Account {
  for (const user of users) {
    const uid = lookUpId('-u', user);
    if (uid > 0) return { uid, gid: lookUpId('-g', user) };
  }

  throw new Error(
    'PostgreSQL does not run as root, and this machine has no user to run it as. ' +
      'Add one with `useradd --system postgres`, or set DATABASE_URL.',
  );
}

function lookUpId(kind: '-u' | '-g', user: string): number {
  const { stdout } = spawnSync('id', [kind, user], { encoding: 'utf8' });

  return Number.parseInt(stdout, 10);
}

/** Gives a folder and its content to the account, as is needed after root restored a backup. */
export async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  if (statSync(folder).uid === uid) return;

  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);

    if (entry.isDirectory()) await handOver(path, { uid, gid });
    else await lchown(path, uid, gid);
  }

  // Last, so that an interrupted hand-over is taken up again.
  await lchown(folder, uid, gid);
}
