import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';
import type { Outputs } from '@/server/entry/console/types';

export type Profile = Outputs['account']['profile'];

/** The signed-in person. The shell has loaded it for every page inside. */
export function useProfile(): Profile {
  return useSuspenseQuery(useTRPC().account.profile.queryOptions({})).data;
}
