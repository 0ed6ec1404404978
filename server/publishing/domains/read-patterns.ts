import { getDomain } from 'tldts';
import { Refusal } from '@/server/core/errors/refusal';
import {
  formatPattern,
  type HostAndPort,
  isAddress,
  readHostAndPort,
} from '@/toolchain/domains/pattern';

/** Who a list is for decides what may be on it. */
type Audience = 'block' | 'allow' | 'program' | 'webView';

function problemWith({ host }: HostAndPort, audience: Audience) {
  if (audience === 'block') return null;

  const isWildcard = host.startsWith('*.');
  if (isWildcard && !getDomain(host.slice(2), { allowPrivateDomains: true }))
    return 'domain_too_wide';
  if (audience === 'allow') return null;

  if (isAddress(host) || !host.includes('.')) return 'domain_not_a_name';
  return isWildcard && audience === 'webView' ? 'domain_wildcard' : null;
}

/** All or nothing: one bad entry refuses the list, and the refusal quotes it. */
export function readPatterns(entries: string[], audience: Audience): string[] {
  const beside = { field: 'domains' };
  if (entries.length === 0) throw new Refusal('invalid.no_domains', {}, beside);

  const patterns = entries.map((text) => {
    const entry = text.slice(0, 100);
    const read = readHostAndPort(text);

    // A bare word in a list is a heading or a typo far more often than a host.
    const isWord = read && /^[^.[]+$/.test(read.host) && read.host !== 'localhost';
    if (!read || isWord) throw new Refusal('invalid.bad_domain', { entry }, beside);

    const problem = problemWith(read, audience);
    if (problem) throw new Refusal(`invalid.${problem}`, { entry }, beside);
    return formatPattern(read);
  });
  return [...new Set(patterns)];
}
