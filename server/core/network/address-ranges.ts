import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

/** An address or a CIDR range. Shorthand such as `10.1` is refused, since it is usually a typo. */
export function parseAddressRange(text: string): Range | null {
  const [address = '', bits] = text.split('/');
  if (!isIP(address)) return null;
  if (bits !== undefined) return ipaddr.isValidCIDR(text) ? ipaddr.parseCIDR(text) : null;

  const parsed = ipaddr.process(address);
  return [parsed, parsed.kind() === 'ipv4' ? 32 : 128];
}

export function isInRanges(address: string, ranges: string[]): boolean {
  if (!isIP(address)) return false;
  const parsed = ipaddr.process(address);

  return ranges.some((text) => {
    const range = parseAddressRange(text);
    return range !== null && range[0].kind() === parsed.kind() && parsed.match(range);
  });
}

/** What one subscriber has: an IPv4 address, or a whole IPv6 /64. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;

  const parsed = ipaddr.process(address);
  if (!(parsed instanceof ipaddr.IPv6)) return parsed.toString();
  return `${new ipaddr.IPv6([...parsed.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}
