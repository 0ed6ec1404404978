import { expect, test } from 'vitest';
import { clientAddress } from './client-address';

test.for([
  ['192.0.2.1', '198.51.100.1', [], '192.0.2.1'],
  ['::ffff:192.0.2.1', undefined, [], '192.0.2.1'],
  ['10.0.0.2', '198.51.100.1', ['10.0.0.0/8'], '198.51.100.1'],
  ['10.0.0.2', '203.0.113.9, 198.51.100.1, 10.0.0.3', ['10.0.0.0/8'], '198.51.100.1'],
  ['10.0.0.2', 'nonsense', ['10.0.0.2'], '10.0.0.2'],
  ['::1', '2001:DB8::1', ['::1'], '2001:db8::1'],
])(
  'from %s, forwarded for %s, trusting %j: %s',
  ([remoteAddress, forwarded, trustedProxies, seen]) => {
    const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } };

    expect(clientAddress(request, { trustedProxies })).toBe(seen);
  },
);
