import { getToken } from 'next-auth/jwt';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import { resumeSession, sessionLifetime } from './sessions';

/** How next-auth writes the cookie, and how every entry point reads it. */
export const sessionCookie = perPlatform(({ vault, settings }) => {
  const secure = settings.publicUrl.startsWith('https:');
  // Browsers share cookies among the ports of a host, so each installation needs a name of its own.
  const suffix = vault.derive('cookie-name').toString('hex').slice(0, 8);

  // No other name may begin with the session's: next-auth would read that cookie as a part of it.
  const nameOf = (use: string) => `${secure ? '__Host-' : ''}atrium.${use}-${suffix}`;

  return {
    name: nameOf('session'),
    markName: nameOf('browser'),
    returnName: nameOf('return'),
    secret: vault.derive('session-cookie').toString('base64'),
    maxAgeSeconds: sessionLifetime / 1000,
    secure,
  };
});

export interface BrowserRequest {
  method: string;
  header(name: string): string | undefined;
  address: string | undefined;
}

/** SameSite cookies still travel from a sibling subdomain or another port. */
function isCrossSite(platform: Platform, request: BrowserRequest): boolean {
  const site = request.header('sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';

  const origin = request.header('origin');
  if (!origin || origin === platform.settings.publicUrl) return false;
  return !URL.canParse(origin) || new URL(origin).host !== request.header('host');
}

export async function actorFromCookie(platform: Platform, request: BrowserRequest): Promise<Actor> {
  const reads = request.method === 'GET' || request.method === 'HEAD';
  if (!reads && isCrossSite(platform, request)) throw new Refusal('forbidden.cross_site');

  const { name, secret } = sessionCookie(platform);
  const req = { headers: { cookie: request.header('cookie') ?? '' } };
  const sessionId = (await getToken({ req, cookieName: name, secret }))?.sub;

  const person = sessionId && (await resumeSession(platform, sessionId, request.address));
  return person || { type: 'anonymous', address: request.address };
}
