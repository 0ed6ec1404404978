import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type {} from 'vitest';
import type { TestProject } from 'vitest/node';
import { startPostgres } from '@/server/startup/postgres/start-postgres';
import { ensureBundled } from './bundle.mjs';

declare module 'vitest' {
  export interface ProvidedContext {
    /** A superuser's URL of the PostgreSQL that all test files share. */
    postgresUrl: string;
  }
}

export default async function setUp(project: TestProject) {
  await ensureBundled();
  project.onTestsRerun(ensureBundled);

  if (process.env.TEST_DATABASE_URL) {
    project.provide('postgresUrl', process.env.TEST_DATABASE_URL);
    return;
  }

  const scratch = await mkdtemp(join(tmpdir(), 'atrium-test-'));
  const database = await startPostgres(join(scratch, 'postgres'), { durable: false });
  project.provide('postgresUrl', database.url);

  return async () => {
    await database.stop();
    await rm(scratch, { recursive: true, force: true });
  };
}
