import {
  dehydrate,
  type FetchQueryOptions,
  HydrationBoundary,
  type QueryKey,
} from '@tanstack/react-query';
import { createTRPCOptionsProxy, type TRPCOptionsProxy } from '@trpc/tanstack-react-query';
import { headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { createQueryClient } from '@/components/trpc/query-client';
import { paths } from '@/server/console-paths';
import { backend } from './backend';
import type { AppRouter } from './types';

const queryClient = cache(createQueryClient);

const context = cache(async () => backend().createContext('GET', await headers()));

type Choose<Data, Failure, Key extends QueryKey> = (
  trpc: TRPCOptionsProxy<AppRouter>,
) => FetchQueryOptions<Data, Failure, Data, Key>;

async function fetchQuery<Data, Failure, Key extends QueryKey>(pick: Choose<Data, Failure, Key>) {
  // Reading the request first tells Next that the page cannot be rendered at build time.
  await headers();

  const client = queryClient();
  const trpc = createTRPCOptionsProxy({
    router: backend().router,
    ctx: context,
    queryClient: client,
  });
  return client.fetchQuery(pick(trpc));
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

/**
 * Runs a query for a page, and keeps the result for `<Hydrate>`. A stranger is sent to sign in,
 * and what the person may not see is "not found".
 */
export async function load<Data, Failure, Key extends QueryKey>(pick: Choose<Data, Failure, Key>) {
  try {
    return await fetchQuery(pick);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'UNAUTHORIZED') redirect(await signInPath());
    if (code === 'NOT_FOUND' || code === 'FORBIDDEN' || code === 'BAD_REQUEST') notFound();
    throw error;
  }
}

/** Like `load`, but a refusal gives undefined and leaves the view to ask again and show it. */
export async function prefetch<Data, Failure, Key extends QueryKey>(
  pick: Choose<Data, Failure, Key>,
) {
  try {
    return await fetchQuery(pick);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

async function signInPath(): Promise<string> {
  const wanted = (await headers()).get('x-atrium-path');
  if (!wanted || wanted === '/') return paths.signIn;
  return `${paths.signIn}?${new URLSearchParams({ next: wanted })}`;
}

/** Hands what the page has loaded to the `useQuery` calls of the components inside. */
export function Hydrate({ children }: { children: ReactNode }) {
  return <HydrationBoundary state={dehydrate(queryClient())}>{children}</HydrationBoundary>;
}
