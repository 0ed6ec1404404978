import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';

/** The team, with the roles that the person holds in it. Its shell has loaded it. */
export function useTeam(teamId: string) {
  return useSuspenseQuery({
    ...useTRPC().teams.get.queryOptions({ teamId }),
    refetchInterval: ({ state }) => (state.data?.status === 'pending' ? 5000 : false),
  }).data;
}
