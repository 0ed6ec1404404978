import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { nonceHeader } from '@/server/core/console-paths';
import type { Settings } from '@/server/core/settings';

/** Sets the console's content security policy, and hands its nonce to Next. */
export function securityHeaders({ publicUrl, cdnUrl = '' }: Settings, dev: boolean) {
  // A source with a path matches only that very file, so the CDN is named by its origin.
  const own = `'self' ${publicUrl} ${cdnUrl && new URL(cdnUrl).origin}`.trim();
  const rules = [
    "default-src 'self'",
    // Radix and Recharts place things with style attributes.
    "style-src 'self' 'unsafe-inline'",
    `img-src ${own} data: blob:`,
    // The simulator opens a program's sockets from the page.
    `connect-src ${own} ws: wss:`,
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');

  return (request: IncomingMessage, response: ServerResponse): void => {
    const nonce = randomBytes(16).toString('base64');
    const policy = `script-src 'self' 'nonce-${nonce}'${dev ? " 'unsafe-eval'" : ''}; ${rules}`;

    // Next reads the nonce for its own scripts from the request's header of this name.
    request.headers['content-security-policy'] = policy;
    request.headers[nonceHeader] = nonce;

    response.setHeader('content-security-policy', policy);
    response.setHeader('cross-origin-opener-policy', 'same-origin');
    response.setHeader('permissions-policy', 'camera=(), microphone=(), payment=(), usb=()');
    if (publicUrl.startsWith('https:'))
      response.setHeader('strict-transport-security', 'max-age=31536000');
  };
}
