import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import { runMigrations } from 'graphile-worker';
import type { Logger } from 'pino';
import { packageRoot } from '@/server/package-root';
import { connect } from './connect';
import { queueLogger } from './queue';

export async function migrateDatabase(url: string, log: Logger): Promise<void> {
  // One connection, so that the lock covers every statement and ends with the connection.
  const db = connect(url, 1);

  try {
    await db.execute(sql`select pg_advisory_lock(hashtext('atrium.migrate'))`);
    await runMigrations({ connectionString: url, logger: queueLogger(log) });
    await migrate(db, { migrationsFolder: join(packageRoot, 'drizzle') });
  } finally {
    await db.$client.end();
  }
}
