import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';

export function useBackend(superappId: string) {
  return useSuspenseQuery(useTRPC().backend.get.queryOptions({ superappId })).data;
}
