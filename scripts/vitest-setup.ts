import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import type {} from 'vitest';
import type { TestProject } from 'vitest/node';
import { ensureChromium } from '@/e2e/support/chromium';
import { findOrStartEngine } from '@/server/core/clickhouse/embedded';
import { migrateDatabase } from '@/server/core/db/migrate';
import { startPostgres } from '@/server/entry/startup/postgres/start-postgres';
import { trustTestCertificate } from '@/server/testing/certificate';
import { createDatabase } from '@/server/testing/database';
import { ensureBundled } from './bundle.mjs';

declare module 'vitest' {
  export interface ProvidedContext {
    /** A superuser's URL of the PostgreSQL that all test files share. */
    postgresUrl: string;
    /** A migrated database there, which is quicker to copy than to migrate again. */
    templateName: string;
    /** The ClickHouse that all test files share, with no database in its path. */
    clickhouseUrl: string;
  }
}

export default async function setUp(project: TestProject) {
  await ensureBundled();
  if (!process.env.TEST_WITHOUT_BROWSER) process.env.ATRIUM_CHROMIUM = await ensureChromium();
  project.onTestsRerun(ensureBundled);

  const scratch = await mkdtemp(join(tmpdir(), 'atrium-test-'));
  await trustTestCertificate(scratch);

  const external = process.env.TEST_DATABASE_URL;
  const database = external
    ? null
    : await startPostgres(join(scratch, 'postgres'), { durable: false });
  const postgresUrl = database?.url ?? external ?? '';
  const template = await createDatabase(postgresUrl);
  await migrateDatabase(template.url, pino({ level: 'silent' }));

  const clickhouse = await findOrStartEngine(join(scratch, 'clickhouse'));

  project.provide('clickhouseUrl', process.env.TEST_CLICKHOUSE_URL ?? clickhouse.url);
  project.provide('postgresUrl', postgresUrl);
  project.provide('templateName', template.name);

  return async () => {
    await clickhouse.stop();
    await template.drop();
    await database?.stop();
    await rm(scratch, { recursive: true, force: true });
  };
}
