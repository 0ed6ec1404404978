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
import { signInPath } from '@/components/core/sign-in-path';
import { HydrateLater } from '@/components/core/trpc/hydrate-later';
import { createQueryClient } from '@/components/core/trpc/query-client';
import { paths, wantedPathHeader } from '@/server/core/console-paths';
import { services } from './services';
import type { AppRouter } from './types';

const queryClient = cache(createQueryClient);

const context = cache(async () => services().createContext('GET', await headers()));

type Choose<Data, Failure, Key extends QueryKey> = (
  trpc: TRPCOptionsProxy<AppRouter>,
) => FetchQueryOptions<Data, Failure, Data, Key>;

async function fetchQuery<Data, Failure, Key extends QueryKey>(pick: Choose<Data, Failure, Key>) {
  // Reading the request first tells Next that the page cannot be rendered at build time.
  await headers();

  const client = queryClient();
  const trpc = createTRPCOptionsProxy({
    router: services().router,
    ctx: context,
    queryClient: client,
  });
  return client.fetchQuery(pick(trpc));
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

/** Like `load`, but gives null for what is not found, as for a link that has been spent. */
export async function loadIfFound<Data, Failure, Key extends QueryKey>(
  pick: Choose<Data, Failure, Key>,
) {
  try {
    return await fetchQuery(pick);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'UNAUTHORIZED') redirect(signInPath((await headers()).get(wantedPathHeader)));
    if (codeOf((error as Error).cause) === 'two_factor_required') redirect(paths.twoFactor);
    if (code === 'NOT_FOUND' || code === 'FORBIDDEN' || code === 'BAD_REQUEST') return null;
    throw error;
  }
}

/**
 * Runs a query for a page, and keeps the result for `<Hydrate>`. A stranger is sent to sign in,
 * and what the person may not see is "not found".
 */
export async function load<Data, Failure, Key extends QueryKey>(pick: Choose<Data, Failure, Key>) {
  return (await loadIfFound(pick)) ?? notFound();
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

type HydrateProps = {
  /** Starts the page's slow queries. The browser fetches its script while they run. */
  after?: () => Promise<unknown>;
  children: ReactNode;
};

/** Hands what the page has loaded to the `useQuery` calls of the components inside. */
export function Hydrate({ after, children }: HydrateProps) {
  const client = queryClient();
  if (!after) return <HydrationBoundary state={dehydrate(client)}>{children}</HydrationBoundary>;

  return <HydrateLater state={after().then(() => dehydrate(client))}>{children}</HydrateLater>;
}
