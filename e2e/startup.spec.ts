import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { findFreePort } from '@/server/entry/startup/free-port';
import { startPostgres } from '@/server/entry/startup/postgres/start-postgres';
import { packageRoot } from '@/server/package-root';
import { launchAtrium, makeDataDir, sharedAtrium, startAtrium } from './support/server';

const statusOf = async (url) => (await fetch(url, { redirect: 'manual' })).status;

test('a first start prints a set-up link, and serves the console', async ({ page }) => {
  const atrium = await startAtrium();

  expect(atrium.setupLink).toContain(`${atrium.url}/`);
  expect(await statusOf(`${atrium.url}/readyz`)).toBe(200);

  await page.goto(atrium.setupLink);
  await expect(page).toHaveTitle(/Atrium/);

  expect(statSync(atrium.dataDir).mode & 0o077).toBe(0);
  expect(atrium.output()).not.toContain('Building the console');
  expect(await atrium.stop()).toBe(0);
});

test('while it starts, it is alive but not ready', async () => {
  const port = await findFreePort();
  const atrium = launchAtrium({ port });
  const probe = (path) => statusOf(`http://127.0.0.1:${port}${path}`).catch(() => 'closed');

  await expect.poll(() => probe('/readyz'), { intervals: [20] }).toBe(503);
  expect(await probe('/healthz')).toBe(200);

  await atrium.printed(/is ready/);
  expect(await probe('/readyz')).toBe(200);
  await atrium.stop();
});

test('a busy port is reported before anything is created', async () => {
  const port = Number(new URL(sharedAtrium().url).port);
  const atrium = launchAtrium({ port });

  expect(await atrium.exited).toBe(1);
  expect(atrium.output()).toContain(`Port ${port} on 127.0.0.1 is in use`);
  expect(readdirSync(atrium.dataDir)).toEqual([]);
});

test('a second copy on the same data folder is refused, and the first serves on', async () => {
  const { url, dataDir } = sharedAtrium();
  const second = launchAtrium({ dataDir });

  expect(await second.exited).toBe(1);
  expect(second.output()).toContain(`Another Atrium is using ${dataDir}`);
  expect(await statusOf(`${url}/readyz`)).toBe(200);
});

test('a data folder that is a file is named', async () => {
  const dataDir = join(makeDataDir(), 'file');
  writeFileSync(dataDir, '');
  const atrium = launchAtrium({ dataDir });

  expect(await atrium.exited).toBe(1);
  expect(atrium.output()).toContain(`Cannot keep data in ${dataDir}: it is a file`);
});

test('a wrong database password is reported, and not shown', async () => {
  const database = await startPostgres(join(makeDataDir(), 'postgres'), { durable: false });
  const url = Object.assign(new URL(database.url), { password: 'wrong-sample-password' });
  const atrium = launchAtrium({ env: { DATABASE_URL: url.href, ATRIUM_LOG_LEVEL: 'debug' } });

  expect(await atrium.exited).toBe(1);
  expect(atrium.output()).toContain('DATABASE_URL: password authentication failed');
  expect(atrium.output()).not.toContain(url.password);
  await database.stop();
});

test('replicas with different roles share an external database and a data folder', async () => {
  const database = await startPostgres(join(makeDataDir(), 'postgres'), { durable: false });
  const dataDir = makeDataDir();
  const startAs = (role) =>
    startAtrium({ dataDir, env: { DATABASE_URL: database.url, ATRIUM_ROLES: role } });

  const copies = await Promise.all(['console', 'gateway', 'worker'].map(startAs));
  const served = [];

  for (const { url, stop } of copies) {
    const refuses = async (path) => (await (await fetch(url + path)).text()).includes('role_not_');

    served.push({
      ready: await statusOf(`${url}/readyz`),
      pages: !(await refuses('/icon.svg')),
      api: !(await refuses('/api/v1/programs')),
      status: await stop(),
    });
  }

  expect(served).toEqual([
    { ready: 200, pages: true, api: false, status: 0 },
    { ready: 200, pages: false, api: true, status: 0 },
    { ready: 200, pages: false, api: false, status: 0 },
  ]);
  expect(existsSync(join(dataDir, 'postgres'))).toBe(false);
  await database.stop();
});

test.describe('the command line', () => {
  function runAtrium(args, cwd = makeDataDir()) {
    const command = [join(packageRoot, 'bin', 'atrium.mjs'), ...args];

    return spawnSync(process.execPath, command, { cwd, encoding: 'utf8', timeout: 60_000 });
  }

  for (const args of [[], ['strat'], ['start', '--colour'], ['start', '--port', '70000']]) {
    test(`"atrium ${args.join(' ')}" is wrong usage`, () => {
      expect(runAtrium(args)).toMatchObject({ status: 2, stdout: '' });
    });
  }

  test('reads .env in the current folder, and names a wrong setting', () => {
    const cwd = makeDataDir();
    writeFileSync(join(cwd, '.env'), 'ATRIUM_ROLES=janitor\n');

    expect(runAtrium(['start', '--port', '0'], cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ATRIUM_ROLES is wrong'),
    });
  });
});
