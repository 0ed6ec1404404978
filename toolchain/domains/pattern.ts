// Pure functions only: the console and the runtime import this folder in the browser.

export interface HostAndPort {
  /** Lower case, in punycode, with no final dot. It may begin with `*.`. */
  host: string;
  port: number | null;
}

const hostName =
  /^(\*\.)?([a-z0-9_]([a-z0-9_-]{0,61}[a-z0-9_])?\.)*[a-z0-9_]([a-z0-9_-]{0,61}[a-z0-9_])?$/;

export function hostOf(url: URL): string {
  // Chromium escapes the asterisk.
  return url.hostname.replace(/^%2a/i, '*').replace(/\.+$/, '');
}

export function isSecure(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'wss:';
}

export function portOf(url: URL): number {
  return Number(url.port) || (isSecure(url) ? 443 : 80);
}

export function isAddress(host: string): boolean {
  return host.startsWith('[') || /^[\d.]+$/.test(host);
}

export function isLoopback(host: string): boolean {
  return /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(host);
}

/** Reads a host or a whole URL as people paste it. Scheme, path and query are dropped. */
export function readHostAndPort(text: string): HostAndPort | null {
  const bare = text
    .normalize('NFKC')
    .trim()
    .replace(/^((https?|wss?):)?\/\//i, '');
  const [authority = ''] = bare.split(/[/?#\\]/);

  // `name@example.com` is an e-mail address or a login, and `ftp:` is a scheme that we do not have.
  if (/[@\s\p{Cc}]|:$/u.test(authority)) return null;

  try {
    const host = hostOf(new URL(`https://${authority}`));
    const digits = /:(\d+)$/.exec(authority)?.[1];
    const port = digits === undefined ? null : Number(digits);

    // URL reads a row number such as `7` as 0.0.0.7, and `010.0.0.1` as octal.
    if (/^[\d.]+$/.test(host) && authority.replace(/\.?(:\d+)?$/, '') !== host) return null;

    const isHost = host.startsWith('[') || (host.length <= 253 && hostName.test(host));
    return isHost && port !== 0 ? { host, port } : null;
  } catch {
    return null;
  }
}

/** How a rule is stored and sent to devices: `host`, `*.host` or either with `:port`. */
export function formatPattern({ host, port }: HostAndPort): string {
  return port === null || port === 443 ? host : `${host}:${port}`;
}

export function splitPattern(pattern: string): HostAndPort {
  const [, host = pattern, port] = /^(.*):(\d+)$/.exec(pattern) ?? [];
  return { host, port: port === undefined ? null : Number(port) };
}
