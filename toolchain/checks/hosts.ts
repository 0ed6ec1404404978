import ipaddr from 'ipaddr.js';
import { type DomainPolicy, judgeHost } from '../domains/match';
import type { FindingList } from '../findings/list';
import type { Usage } from './usage';

/** URLs of these hosts name XML vocabularies and schemas, and are never fetched. */
const namespaceHosts = new Set(['www.w3.org', 'json-schema.org', 'ns.adobe.com', 'purl.org']);

/** WeChat gives local files URLs such as `http://tmp/photo.png`. */
const isRealHost = (host: string) => host === 'localhost' || /^\[|[^.]\.[^.]+$/.test(host);

/** A host that `domains` refuses gets no note here, since `checkPolicy` warns of it. */
export function checkHosts(
  { origins }: Usage,
  findings: FindingList,
  domains?: DomainPolicy,
): string[] {
  const hosts = new Set<string>();

  for (const [origin, place] of origins) {
    const { hostname: host, protocol } = new URL(origin);
    const scheme = protocol.slice(0, -1);

    if (namespaceHosts.has(host) || !isRealHost(host) || host.length > 253) continue;

    hosts.add(host);

    if (isLocal(host)) {
      findings.add('hostLocal', place, { host });
    } else if (scheme === 'http' || scheme === 'ws') {
      findings.add('hostInsecure', place, { host, scheme });
    } else if (!domains || judgeHost(domains, host) === 'listed') {
      findings.add('hostNamed', place, { host });
    }
  }

  return [...hosts].sort();
}

function isLocal(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '');

  return ipaddr.isValid(address)
    ? ipaddr.process(address).range() !== 'unicast'
    : /(^|\.)(localhost|local)$/.test(host);
}
