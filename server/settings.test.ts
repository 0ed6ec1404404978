import { expect, test } from 'vitest';
import { readSettings } from './settings';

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
  ['ATRIUM_ROLES', 'console,web'],
  ['ATRIUM_TRUSTED_PROXIES', '10.0.0.0/33'],
])('a wrong %s is named', ([name, value]) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name} is wrong`);
});
