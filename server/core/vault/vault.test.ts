import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startTestPlatform } from '@/server/testing/test-platform';
import { openVault } from './vault';

const { db, settings, vault } = (await startTestPlatform()).platform;

test('a sealed value opens after a restart, and only in its own row', async () => {
  const sealed = vault.seal('密钥', 'key_1');
  const reopened = await openVault(db, settings);

  expect(reopened.unseal(sealed, 'key_1')).toBe('密钥');
  expect(() => reopened.unseal(sealed, 'key_2')).toThrow('unable to authenticate');
});

test('another master key, or none, stops the start', async () => {
  const masterKey = randomBytes(32).toString('base64');
  const dataDir = join(settings.dataDir, 'blobs');

  await expect(openVault(db, { ...settings, masterKey })).rejects.toThrow('is not the one');
  await expect(openVault(db, { ...settings, dataDir })).rejects.toThrow('master.key is missing');
});
