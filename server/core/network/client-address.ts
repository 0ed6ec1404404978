import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import type { Settings } from '@/server/core/settings';
import { isInRanges } from './address-ranges';

/** Carries the caller's address into Next, which has no access to the socket. */
export const clientAddressHeader = 'x-atrium-client-address';

/** The same for `forwardedFor`. */
export const forwardedForHeader = 'x-atrium-forwarded-for';

/**
 * Walks X-Forwarded-For from the right, and only as far as configured proxies vouch for it.
 * `forwardedFor` is whom a caller inside the network says it speaks for. That caller is probably a
 * proxy that has not been configured, but may be lying.
 */
export function traceClient(request: IncomingMessage, settings: Pick<Settings, 'trustedProxies'>) {
  const forwarded = String(request.headers['x-forwarded-for'] ?? '').split(',');
  let address = request.socket.remoteAddress ?? '';

  while (isInRanges(address, settings.trustedProxies)) {
    const next = forwarded.pop()?.trim();
    if (!next || !isIP(next)) break;
    address = next;
  }
  if (!ipaddr.isValid(address)) return { address: 'unknown' };

  const parsed = ipaddr.process(address);
  const next = forwarded.pop()?.trim() ?? '';
  const mayBeProxy = isIP(next) && parsed.range() !== 'unicast';
  return { address: parsed.toString(), forwardedFor: mayBeProxy ? next : undefined };
}

export function clientAddress(
  request: IncomingMessage,
  settings: Pick<Settings, 'trustedProxies'>,
): string {
  return traceClient(request, settings).address;
}
