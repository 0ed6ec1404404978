import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, inject } from 'vitest';
import { readSettings } from '@/server/core/settings';
import { createGateway } from '@/server/entry/gateway/create-gateway';
import { withPlatform } from '@/server/entry/startup/offline';
import { packageRoot } from '@/server/package-root';
import { createDatabase } from '@/server/testing/database';

const scratch = await mkdtemp(join(tmpdir(), 'atrium-test-'));
afterAll(() => rm(scratch, { recursive: true }));

export const at = (...names) => join(scratch, ...names);

/** Gives what the command printed, after its status and complaint if it failed. */
export function atrium(env, ...args) {
  const options = { env: { PATH: process.env.PATH, ATRIUM_ENV_FILE: '', ...env } };

  return promisify(execFile)(
    process.execPath,
    [join(packageRoot, 'bin', 'atrium.mjs'), ...args],
    options,
  ).then(
    ({ stdout }) => stdout,
    ({ stdout, stderr, code }) => `${code} ${stderr}${stdout}`,
  );
}

export function serving(env, work) {
  return withPlatform(readSettings({ ATRIUM_LOG_LEVEL: 'silent', ...env }), async (copy) => {
    const gateway = await createGateway(copy, { forceCloseConnections: true });
    copy.settings.publicUrl = await gateway.listen({ host: '127.0.0.1', port: 0 });
    copy.onClose(() => gateway.close());

    return work(copy);
  });
}

export async function emptyInstallation(name) {
  const database = await createDatabase(inject('postgresUrl'));
  afterAllTests.push(database.drop);

  return { DATABASE_URL: database.url, ATRIUM_DATA: at(name) };
}

const afterAllTests = [];
afterAll(() => Promise.all(afterAllTests.map((task) => task())));
