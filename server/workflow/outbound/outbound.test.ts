import { expect, test } from 'vitest';
import { operator, startPeer } from '@/server/testing/peer';
import { auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { allowHost, disallowHost } from './allowed-hosts';
import { isPublicAddress } from './classify-address';
import { sendOutbound } from './send-outbound';

const { platform } = await startTestPlatform();

const call = (url, options) => sendOutbound(platform, { method: 'GET', url, headers: {} }, options);

test.for([
  ...['127.0.0.1', '0.0.0.0', '10.0.0.1', '172.31.0.1', '192.168.0.1', '169.254.0.1', '100.64.0.1'],
  ...[
    '198.18.0.1',
    '224.0.0.1',
    '255.255.255.255',
    '::',
    '::1',
    'fe80::1',
    'fd00::1',
    'ff02::1',
    'fec0::1',
  ],
  ...[
    '::ffff:127.0.0.1',
    '::ffff:a00:1',
    '::7f00:1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    '2001::1',
    'example.com',
    '',
  ],
])('"%s" is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.for(['1.1.1.1', '172.32.0.1', '100.128.0.1', '2606:4700::1', '::ffff:1.1.1.1'])(
  '%s is public',
  (address) => {
    expect(isPublicAddress(address)).toBe(true);
  },
);

test.for([
  '127.0.0.1',
  'localhost',
  'name.localhost',
  '2130706433',
  '0x7f.1',
  '[::ffff:127.0.0.1]',
])('our own server is not dialled as %s', async (host) => {
  const peer = await startPeer(platform, () => 'reached', { use: null });

  const { problem } = await call(`http://${host}:${peer.port}/`);

  expect([problem.code, peer.requests]).toEqual(['private_address', []]);
});

test('an allowance holds for its port and use only, and ends at once', async () => {
  const peer = await startPeer(platform, () => 'reached', { use: null });
  const neighbour = await startPeer(platform, () => 'reached', { use: null });
  const url = `http://name.localhost:${peer.port}/`;
  const { id: hostId } = await allowHost(platform, operator, {
    host: url.toUpperCase(),
    use: 'backend',
  });

  expect((await call(url, { use: 'backend' })).reply).toEqual({ status: 200, body: 'reached' });
  expect((await call(url)).problem).toMatchObject({
    code: 'private_address',
    message: expect.stringContaining('“Any call”'),
  });
  expect(
    (await call(`http://name.localhost:${neighbour.port}/`, { use: 'backend' })).problem.code,
  ).toBe('private_address');

  await disallowHost(platform, operator, { hostId });
  expect((await call(url, { use: 'backend' })).problem.code).toBe('private_address');
  expect((await auditOf(platform, hostId)).map((row) => row.action)).toEqual([
    'host.disallow',
    'host.allow',
  ]);
});
