import { isServer, MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import superjson from 'superjson';
import { signInPath } from '@/components/entrance/sign-in-path';

/** The HTTP status of a refusal from the server; undefined for a network failure. */
export function statusOf(error: unknown): number | undefined {
  return (error as { data?: { httpStatus?: number } } | null)?.data?.httpStatus;
}

export function createQueryClient(): QueryClient {
  let isLeaving = false;

  /** The session has expired or been revoked. Asked once, since the person may choose to stay. */
  function leaveIfSignedOut(error: unknown) {
    if (statusOf(error) !== 401 || isLeaving || isServer) return;

    isLeaving = true;
    window.location.assign(signInPath(window.location.pathname + window.location.search));
  }

  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),

    // Any write may change any list or count on screen, and a refused one often means that the
    // screen is out of date. Refreshing them all spares each form from naming what it affects.
    mutationCache: new MutationCache({ onSettled: () => client.invalidateQueries() }),

    defaultOptions: {
      queries: {
        staleTime: 5000,
        // On the server a refusal has no HTTP status, and retrying it would hold up the redirect.
        retry: (failures, error) => !isServer && failures < 2 && (statusOf(error) ?? 500) >= 500,
      },
      mutations: { networkMode: 'always' },
      dehydrate: { serializeData: superjson.serialize },
      hydrate: { deserializeData: superjson.deserialize },
    },
  });
  return client;
}
