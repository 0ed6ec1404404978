import { type APIRequestContext, expect } from '@playwright/test';
import { createTRPCClient, httpLink } from '@trpc/client';
import superjson from 'superjson';
import type { AppRouter } from '@/server/entry/trpc/router';

/** A tRPC client that shares its cookies with a browser context. */
export function apiOf(request: APIRequestContext) {
  const link = httpLink({
    url: '/api/trpc',
    transformer: superjson,

    async fetch(url, { method, headers, body }) {
      const reply = await request.fetch(String(url), { method, headers, data: body });
      return new Response(await reply.body(), { status: reply.status() });
    },
  });

  return createTRPCClient<AppRouter>({ links: [link] });
}

/** Signs in through next-auth's own routes, without a page. */
export async function signIn(request: APIRequestContext, { email, password }) {
  const { csrfToken } = await (await request.get('/api/auth/csrf')).json();

  const reply = await request.post('/api/auth/callback/credentials', {
    form: { csrfToken, email, password },
    headers: { 'x-auth-return-redirect': '1' },
  });
  expect((await reply.json()).url, `signing in as ${email}`).not.toContain('error=');
}

/** The secret at the end of a one-time link. */
export function tokenIn(link: string) {
  return link.split('/').at(-1);
}
