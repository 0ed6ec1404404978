import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '@/server/analytics/usage/open-store';
import { packageRoot } from '@/server/package-root';
import { passOn, startClickHouseProxy } from '@/server/testing/clickhouse-proxy';
import { expectOldAnswers, hasOldTables, restoreOldInstallation } from './testing/old-installation';

const proxy = await startClickHouseProxy();
const { platform, env } = await restoreOldInstallation({ CLICKHOUSE_URL: proxy.url });

test('an upgrade shows its progress, and loses nothing to a kill in each of its tables', {
  timeout: 400_000,
}, async ({ onTestFinished }) => {
  const percents = [];

  for (const table of ['counts', 'device_counts', 'visits', 'launches', 'ids']) {
    const server = spawn(process.execPath, [join(packageRoot, 'dist/atrium.js'), 'start'], {
      env: { ...env, ATRIUM_ROLES: 'gateway', ATRIUM_PORT: '0' },
    });
    onTestFinished(() => void server.kill('SIGKILL'));

    let output = '';
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (text) => {
        output += text;
      });
    }

    // The insert is stored, and its sender never hears of it.
    proxy.intercept = (query, pass) => {
      if (query.startsWith(`INSERT INTO "${table}"`)) server.kill('SIGKILL');
      return pass();
    };
    await once(server, 'close');

    expect(await hasOldTables(platform)).toBe(true);
    percents.push(Number(/Moving analytics to ClickHouse: (\d+)%/.exec(output)[1]));
  }
  // A start goes on from the last table that was whole.
  expect(percents.slice(1)).toEqual([...new Set(percents)].sort((a, b) => a - b));

  proxy.intercept = passOn;
  await openStore(platform);
  await expectOldAnswers(platform);
  expect(await hasOldTables(platform)).toBe(false);
});
