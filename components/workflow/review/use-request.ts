import { useQueryClient, useSuspenseQuery } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useEffect, useRef } from 'react';
import { useTRPC } from '@/components/core/trpc/client';

/** Follows a request until it has been settled. */
export function useRequest(requestId: string) {
  const router = useRouter();
  const queryClient = useQueryClient();
  const request = useSuspenseQuery(
    useTRPC().requests.get.queryOptions(
      { requestId },
      { refetchInterval: ({ state }) => state.data?.status === 'pending' && 4000 },
    ),
  ).data;

  // The subject is shown by the server or by other queries, which must catch up with new facts.
  const facts = request.status === 'pending' ? JSON.stringify(request.facts) : null;
  const shown = useRef(facts);

  useEffect(() => {
    if (facts === null || shown.current === facts) return;

    shown.current = facts;
    router.refresh();
    void queryClient.invalidateQueries(undefined, { cancelRefetch: false });
  }, [facts, router, queryClient]);

  return request;
}
