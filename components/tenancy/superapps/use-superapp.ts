import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';

/** The superapp, with the roles that the person holds in it. Its shell has loaded it. */
export function useSuperapp(superappId: string) {
  return useSuspenseQuery(useTRPC().superapps.get.queryOptions({ superappId })).data;
}

export function useSummary(superappId: string) {
  const options = useTRPC().superapps.summary.queryOptions(
    { superappId },
    { refetchInterval: 30_000 },
  );
  return useSuspenseQuery(options).data;
}
