import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findFreePort } from '../free-port';
import { isRunning } from '../testing/processes';
import { clearLeftover } from './leftover';
import { pidFilePath } from './pid-file';

/** A cluster whose pid file names a process that runs `script` there. */
function leftover(script, port, status) {
  const clusterDir = mkdtempSync(join(tmpdir(), 'atrium-leftover-'));
  const holder = spawn('sh', ['-c', script], { cwd: clusterDir, stdio: 'ignore' });
  const lines = [holder.pid, clusterDir, 0, port, '', '127.0.0.1', '', status];
  writeFileSync(pidFilePath(clusterDir), lines.join('\n'));

  onTestFinished(() => {
    holder.kill();
    rmSync(clusterDir, { recursive: true });
  });

  return { clusterDir, holder };
}

async function portThatResets() {
  const server = createServer((socket) => socket.once('data', () => socket.resetAndDestroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  return server.address().port;
}

test.each([
  ['is stopping and no longer listens', findFreePort, 'stopping'],
  ['is starting and does not listen yet', findFreePort, 'starting'],
  ['resets the connection', portThatResets, 'ready'],
])('a server that %s is left to remove its own pid file', async (_, makePort, status) => {
  const { clusterDir, holder } = leftover('sleep 1; rm postmaster.pid', await makePort(), status);
  const exited = once(holder, 'exit');

  await clearLeftover(clusterDir, 'password');

  expect(await exited).toEqual([0, null]);
});

test.each([
  ['is closed', findFreePort],
  ['is another service’s', portThatResets],
])('a pid that was taken over is given up on in the end, when the port %s', async (_, makePort) => {
  const { clusterDir, holder } = leftover('exec sleep 120', await makePort(), 'stopping');

  vi.useFakeTimers({ toFake: ['Date'] });
  const hurry = setInterval(() => vi.setSystemTime(Date.now() + 1000), 100);
  onTestFinished(() => {
    clearInterval(hurry);
    vi.useRealTimers();
  });

  await clearLeftover(clusterDir, 'password');

  expect(existsSync(pidFilePath(clusterDir))).toBe(false);
  expect(isRunning(holder.pid)).toBe(true);
});
