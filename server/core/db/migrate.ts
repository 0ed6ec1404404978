import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import { runMigrations } from 'graphile-worker';
import type { Logger } from 'pino';
import { packageRoot } from '@/server/package-root';
import { connect, type Database } from './connect';
import { queueLogger, queueUrl } from './queue';

const migrationsFolder = join(packageRoot, 'drizzle');

export const knownMigrations = () => readMigrationFiles({ migrationsFolder });

/** This release would not know what a later one's tables mean, and could damage them. */
async function refuseNewerData(db: Database): Promise<void> {
  const [table] = await db.execute(sql`select to_regclass('drizzle.__drizzle_migrations') as name`);
  if (!table?.name) return;

  const [last] = await db.execute(
    sql`select max(created_at) as stamp from drizzle.__drizzle_migrations`,
  );
  if (Number(last?.stamp) <= Math.max(...knownMigrations().map(({ folderMillis }) => folderMillis)))
    return;

  throw new Error(
    'The database belongs to a newer release of Atrium. Start that release, or restore a backup from before the upgrade.',
  );
}

export async function migrateDatabase(url: string, log: Logger): Promise<void> {
  // One connection, so that the lock covers every statement and ends with the connection.
  const db = connect(url, 1);

  try {
    await db.execute(sql`select pg_advisory_lock(hashtext('atrium.migrate'))`);
    await refuseNewerData(db);
    await runMigrations({ connectionString: queueUrl(url), logger: queueLogger(log) });
    await migrate(db, { migrationsFolder });
  } finally {
    await db.$client.end();
  }
}
