import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { localeCookie, pickLocale } from '@/messages/locales';
import { requestIdHeader } from '@/server/admin/monitoring/request-id';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { jsonLimitRefusal } from '@/server/core/errors/json-limits';
import { clientAddressHeader, forwardedForHeader } from '@/server/core/network/client-address';
import { limitBody } from '@/server/core/network/limit-body';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import { shareLookups } from '@/server/tenancy/access/shared-lookups';
import type { CompanyClaims } from '@/server/tenancy/accounts/company-claims';
import { signInThroughCompany } from '@/server/tenancy/accounts/company-sign-in';
import { actorFromCookie, sessionCookie } from '@/server/tenancy/accounts/session-cookie';
import { signIn, signOut } from '@/server/tenancy/accounts/sessions';
import { type Context, toTrpcError } from './procedures';
import { appRouter } from './router';

const localePattern = new RegExp(`(?:^|;\\s*)${localeCookie}=([^;]*)`);

function localeOf(headers: Headers) {
  const chosen = localePattern.exec(headers.get('cookie') ?? '')?.[1];
  return pickLocale(chosen, headers.get('accept-language'));
}

function createConsoleServices(platform: Platform) {
  const addressOf = (headers: Headers) => headers.get(clientAddressHeader) ?? undefined;

  function visitorOf(headers: Headers): Actor {
    const forwardedFor = headers.get(forwardedForHeader) || undefined;
    return { type: 'anonymous', address: addressOf(headers), forwardedFor };
  }

  async function createContext(method: string, headers: Headers): Promise<Context> {
    const requestId = headers.get(requestIdHeader) ?? undefined;

    try {
      const known = await actorFromCookie(platform, {
        method,
        header: (name) => headers.get(name) ?? undefined,
        address: addressOf(headers),
      });
      const actor = known.type === 'anonymous' ? visitorOf(headers) : known;
      if (method === 'GET') shareLookups(actor);

      return { platform, actor, locale: localeOf(headers), requestId };
    } catch (error) {
      throw toTrpcError(platform, error, requestId);
    }
  }

  /** A refusal comes back as its code and its message, in the reader's language. */
  function entering<Opened>(headers: Headers, open: (userAgent: string) => Promise<Opened>) {
    return open(headers.get('user-agent') ?? '').catch((error) => {
      const refusal = asRefusal(platform, error);
      return { reason: refusal.code, refusal: refusal.describe(localeOf(headers)).message };
    });
  }

  return {
    oidc: platform.settings.oidc,
    router: appRouter,
    log: platform.log,
    createContext,
    limitBody,
    sessionCookie: sessionCookie(platform),

    handleTrpc: (request: Request) =>
      fetchRequestHandler({
        endpoint: '/api/trpc',
        req: limitBody(request),
        router: appRouter,
        maxBatchSize: 30,
        createContext() {
          const refusal = jsonLimitRefusal(new URL(request.url).searchParams.get('input') ?? '');
          if (refusal) throw toTrpcError(platform, refusal);
          return createContext(request.method, request.headers);
        },
        responseMeta: () => ({ headers: { 'cache-control': 'no-store' } }),
      }),

    signIn: (
      credentials: Record<'email' | 'password' | 'code' | 'mark', string>,
      headers: Headers,
    ) =>
      entering(headers, (userAgent) =>
        signIn(platform, visitorOf(headers), { ...credentials, userAgent }),
      ),

    signInThroughCompany: (claims: CompanyClaims, headers: Headers) =>
      entering(headers, async (userAgent) => {
        const { actor } = await createContext('GET', headers);
        return signInThroughCompany(platform, actor, claims, userAgent);
      }),

    signOut: (sessionId: string) => signOut(platform, sessionId),
  };
}

export type ConsoleServices = ReturnType<typeof createConsoleServices>;

declare global {
  var atriumConsoleServices: ConsoleServices | undefined;
}

/** Next would bundle a second copy of any server code that it imported, so it is handed this one. */
export function attachConsoleServices(platform: Platform): ConsoleServices {
  globalThis.atriumConsoleServices = createConsoleServices(platform);
  return globalThis.atriumConsoleServices;
}
