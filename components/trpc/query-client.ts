import { MutationCache, QueryClient } from '@tanstack/react-query';
import superjson from 'superjson';

/** The HTTP status of a refusal from the server; undefined for a network failure. */
export function statusOf(error: unknown): number | undefined {
  return (error as { data?: { httpStatus?: number } } | null)?.data?.httpStatus;
}

export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    // Any write may change any list or count on screen, and a refused one often means that the
    // screen is out of date. Refreshing them all spares each form from naming what it affects.
    mutationCache: new MutationCache({ onSettled: () => client.invalidateQueries() }),

    defaultOptions: {
      queries: {
        staleTime: 5000,
        retry: (failures, error) => failures < 2 && (statusOf(error) ?? 500) >= 500,
      },
      mutations: { networkMode: 'always' },
      dehydrate: { serializeData: superjson.serialize },
      hydrate: { deserializeData: superjson.deserialize },
    },
  });
  return client;
}
