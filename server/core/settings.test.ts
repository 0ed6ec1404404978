import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '@/server/package-root';
import { readSettings, settingNames } from './settings';

test('the server listens on loopback until told otherwise', () => {
  expect(readSettings({ ATRIUM_HOST: '' })).toMatchObject({
    host: '127.0.0.1',
    publicUrl: 'http://127.0.0.1:3000',
  });
});

test('a flag wins over the environment', () => {
  const settings = readSettings({ ATRIUM_PORT: '1' }, { port: 2, host: '::1' });

  expect(settings.publicUrl).toBe('http://[::1]:2');
});

test.for([
  ['ATRIUM_PORT', '70000'],
  ['ATRIUM_URL', 'https://example.com/atrium'],
  ['DATABASE_URL', 'mysql://db'],
  ['ATRIUM_MASTER_KEY', 'short'],
  ['ATRIUM_CDN_URL', 'cdn.example.com'],
  ['ATRIUM_S3_BUCKET', 's3://atrium'],
  ['ATRIUM_DRAIN_SECONDS', '5s'],
  ['ATRIUM_METRICS_TOKEN', 'short'],
  ['ATRIUM_CHROMIUM', '/no/such/chromium'],
  ['ATRIUM_ROLES', 'console,web'],
  ['ATRIUM_TRUSTED_PROXIES', '10.0.0.0/33'],
])('a wrong %s is named', ([name, value]) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name} is wrong`);
});

test('half of the S3 settings is refused', () => {
  expect(() => readSettings({ ATRIUM_S3_REGION: 'eu-west-1' })).toThrow(
    'ATRIUM_S3_BUCKET is missing',
  );
});

test.for([
  ['ATRIUM_PORTS', 'ATRIUM_PORT'],
  ['ATRIUM_PROT', 'ATRIUM_PORT'],
  ['ATRIUM_ULR', 'ATRIUM_URL'],
  ['ATRIUM_S3_BUKCET', 'ATRIUM_S3_BUCKET'],
  ['ATRIUM_DATABASE_URL', 'DATABASE_URL'],
])('the misspelt %s is refused', ([name, meant]) => {
  expect(() => readSettings({ [name]: '1' })).toThrow(
    `${name} is not a setting. Did you mean ${meant}?`,
  );
});

test("other programs' variables are let be", () => {
  expect(readSettings({ ATRIUM_TOKEN: 'x', ATRIUM_APP_SECRET: 'x' }).port).toBe(3000);
});

test('.env.example lists every setting, with values that are accepted', () => {
  const example = readFileSync(join(packageRoot, '.env.example'), 'utf8');
  const env = Object.fromEntries(
    [...example.matchAll(/^# ([A-Z0-9_]+)=(.*)$/gm)].map((line) => line.slice(1)),
  );

  expect(Object.keys(env).sort()).toEqual(settingNames.toSorted());
  expect(() => readSettings({ ...env, ATRIUM_CHROMIUM: process.execPath })).not.toThrow();
});
