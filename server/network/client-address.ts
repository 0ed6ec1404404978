import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import type { Settings } from '@/server/settings';
import { isInRanges } from './address-ranges';

/** Carries the caller's address into Next, which has no access to the socket. */
export const clientAddressHeader = 'x-atrium-client-address';

/** Walks X-Forwarded-For from the right, and only as far as configured proxies vouch for it. */
export function clientAddress(
  request: IncomingMessage,
  settings: Pick<Settings, 'trustedProxies'>,
): string {
  const forwarded = String(request.headers['x-forwarded-for'] ?? '').split(',');
  let address = request.socket.remoteAddress ?? '';

  while (isInRanges(address, settings.trustedProxies)) {
    const next = forwarded.pop()?.trim();
    if (!next || !isIP(next)) break;
    address = next;
  }
  return ipaddr.isValid(address) ? ipaddr.process(address).toString() : 'unknown';
}
