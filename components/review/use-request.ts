import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/trpc/client';

/** Follows a request until it has been settled. */
export function useRequest(requestId: string) {
  return useSuspenseQuery(
    useTRPC().requests.get.queryOptions(
      { requestId },
      { refetchInterval: ({ state }) => state.data?.status === 'pending' && 4000 },
    ),
  ).data;
}
