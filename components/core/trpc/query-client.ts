import { isServer, MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import superjson from 'superjson';
import { isAnalyticsOutage } from '@/components/core/reports/is-outage';
import { signInPath } from '@/components/core/sign-in-path';
import { paths } from '@/server/core/console-paths';

/** The HTTP status of a refusal from the server; undefined for a network failure. */
function statusOf(error: unknown): number | undefined {
  return (error as { data?: { httpStatus?: number } } | null)?.data?.httpStatus;
}

export function createQueryClient(): QueryClient {
  let isLeaving = false;

  /** The session has ended, or now needs a second factor. Asked once, since the person may choose to stay. */
  function leaveIfSignedOut(error: unknown) {
    const lacksTwoFactor =
      (error as { data?: { reason?: string } } | null)?.data?.reason === 'two_factor_required';
    if ((statusOf(error) !== 401 && !lacksTwoFactor) || isLeaving || isServer) return;

    const { pathname, search } = window.location;
    isLeaving = true;
    window.location.assign(lacksTwoFactor ? paths.twoFactor : signInPath(pathname + search));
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
        retry: (failures, error) =>
          !isServer && failures < 2 && (statusOf(error) ?? 500) >= 500 && !isAnalyticsOutage(error),
      },
      mutations: { networkMode: 'always' },
      dehydrate: { serializeData: superjson.serialize },
      hydrate: { deserializeData: superjson.deserialize },
    },
  });
  return client;
}
