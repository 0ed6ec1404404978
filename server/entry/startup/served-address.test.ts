import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { lockDataFolder } from '@/server/core/files/data-folder';
import { readSettings } from '@/server/core/settings';
import { findServedAddress, noteServedAddress } from './served-address';

function newInstallation() {
  const data = mkdtempSync(join(tmpdir(), 'atrium-test-'));
  onTestFinished(() => rmSync(data, { recursive: true }));

  return {
    data,
    start: (port, env = {}) => noteServedAddress(readSettings(env, { data, port })),
    find: (env = {}) => findServedAddress(readSettings(env, { data }), env),
  };
}

const onPort = (port) => ({ url: `http://127.0.0.1:${port}`, from: 'last_start' });

test('the address is that of the last start with a console, and a guess before any', () => {
  const { start, find } = newInstallation();
  expect(find()).toEqual({ url: 'http://127.0.0.1:3000', from: 'default' });

  start(8080);
  start(8081);
  start(9000, { ATRIUM_ROLES: 'gateway,worker' });

  expect(find()).toEqual(onPort(8081));
  expect(find({ ATRIUM_PORT: '3000', ATRIUM_URL: ' ' })).toEqual(onPort(8081));
});

test('ATRIUM_URL wins, except over a server that is running on the folder', () => {
  const { data, start, find } = newInstallation();
  const env = { ATRIUM_URL: 'https://atrium.example.com' };

  start(8080);
  expect(find(env)).toEqual({ url: env.ATRIUM_URL, from: 'setting' });

  onTestFinished(lockDataFolder(data, 'http://127.0.0.1:8080'));
  expect(find(env)).toEqual(onPort(8080));
});
