import { hostOf, isLoopback, isSecure, portOf, splitPattern } from './pattern';

export const domainKinds = ['request', 'socket', 'upload', 'download', 'webView'] as const;
export type DomainKind = (typeof domainKinds)[number];

/** A manifest's `domains`: the program's own patterns by kind, and the superapp's two lists. */
export type DomainPolicy = Record<DomainKind | 'allowed' | 'blocked', string[]>;

export type Verdict =
  | { passes: true; reason: 'listed' | 'allowed_for_all'; host: string; rule: string }
  | { passes: false; reason: 'blocked' | 'other_port'; host: string; rule: string }
  | { passes: false; reason: 'other_kind'; host: string; rule: string; kind: DomainKind }
  | { passes: false; reason: 'wrong_scheme'; host: string; scheme: string }
  | { passes: false; reason: 'not_listed'; host: string }
  | { passes: false; reason: 'not_a_url' };

/** `*.example.com` covers every subdomain, at any depth, and not `example.com` itself. */
export function coversHost(pattern: string, host: string): boolean {
  const rule = splitPattern(pattern).host;
  return rule.startsWith('*.') ? host.endsWith(rule.slice(1)) : host === rule;
}

/** A permitting rule with no port means the scheme's default port. */
function permits(pattern: string, url: URL): boolean {
  const port = splitPattern(pattern).port ?? (isSecure(url) ? 443 : 80);
  return coversHost(pattern, hostOf(url)) && port === portOf(url);
}

/** A blocking rule also covers subdomains and, unless it names a port, every port. */
function findBlock(blocked: string[], host: string, port: number): string | undefined {
  return blocked.find((pattern) => {
    const rule = splitPattern(pattern);
    const isCovered = coversHost(pattern, host) || host.endsWith(`.${rule.host}`);
    return isCovered && (rule.port === null || rule.port === port);
  });
}

/** The blocking rule that leaves nothing of a permitting one. */
export function blockOf(blocked: string[], pattern: string): string | undefined {
  const { host, port } = splitPattern(pattern);
  return findBlock(blocked, host, port ?? 443);
}

function parseUrl(text: string): URL | null {
  try {
    const url = new URL(text);
    return url.hostname ? url : null;
  } catch {
    return null;
  }
}

/** Whether a program may reach a URL with this kind of API, and the rule that decides it. */
export function judgeUrl(policy: DomainPolicy, kind: DomainKind, text: string): Verdict {
  const url = parseUrl(text);
  if (!url) return { passes: false, reason: 'not_a_url' };
  const host = hostOf(url);

  const block = findBlock(policy.blocked, host, portOf(url));
  if (block) return { passes: false, reason: 'blocked', host, rule: block };

  // Only a superapp's admin can open a loopback address without TLS, as development needs.
  const scheme = kind === 'socket' ? 'wss' : 'https';
  const forAll = policy.allowed.find((pattern) => permits(pattern, url));
  const isPlainLoopback = url.protocol === `${scheme.slice(0, -1)}:` && isLoopback(host) && forAll;
  if (url.protocol !== `${scheme}:` && !isPlainLoopback) {
    return { passes: false, reason: 'wrong_scheme', host, scheme };
  }

  const own = policy[kind].find((pattern) => permits(pattern, url));
  if (own) return { passes: true, reason: 'listed', host, rule: own };
  if (forAll) return { passes: true, reason: 'allowed_for_all', host, rule: forAll };

  const near = [...policy[kind], ...policy.allowed].find((pattern) => coversHost(pattern, host));
  if (near) return { passes: false, reason: 'other_port', host, rule: near };

  for (const other of domainKinds) {
    const rule = policy[other].find((pattern) => permits(pattern, url));
    if (rule) return { passes: false, reason: 'other_kind', host, rule, kind: other };
  }
  return { passes: false, reason: 'not_listed', host };
}

/** For a host that code names, where neither the API nor the port is known. */
export function judgeHost(policy: DomainPolicy, host: string): 'listed' | 'blocked' | 'not_listed' {
  if (findBlock(policy.blocked, host, 443)) return 'blocked';

  const permitting = [...policy.allowed, ...domainKinds.flatMap((kind) => policy[kind])];
  return permitting.some((pattern) => coversHost(pattern, host)) ? 'listed' : 'not_listed';
}
