import { randomBytes, scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { newId } from '@/server/core/db/ids';
import { clusterLayout, connectionUrl } from '@/server/entry/startup/postgres/cluster';
import { readPidFile } from '@/server/entry/startup/postgres/pid-file';
import { sharedAtrium } from './server';

export async function inSharedDatabase(work: (sql: postgres.Sql) => Promise<unknown>) {
  const { clusterDir, passwordFile } = clusterLayout(join(sharedAtrium().dataDir, 'postgres'));
  const { port } = await readPidFile(clusterDir);
  const sql = postgres(connectionUrl(port, readFileSync(passwordFile, 'utf8').trim()), { max: 1 });

  await work(sql).finally(() => sql.end());
}

/** A stored hash names its own cost. At the usual one, the accounts of a run would take a minute. */
export async function addAccount({ name, email, password }) {
  const salt = randomBytes(16);
  const key = scryptSync(password, salt, 32, { N: 16, r: 1, p: 1 });
  const passwordHash = ['scrypt', 16, 1, 1, salt.toString('hex'), key.toString('hex')].join('$');

  await inSharedDatabase(
    (sql) => sql`
      insert into people (id, email, name, password_hash, created_at)
      values (${newId('per')}, ${email}, ${name}, ${passwordHash}, now())`,
  );
}
