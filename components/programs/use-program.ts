import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/trpc/client';
import { pollingFor } from '@/components/versions/polling';
import type { Outputs } from '@/server/console/types';

export type Program = Outputs['programs']['get'];

/** The program that the page has loaded. With `follow`, it keeps up with checks and review. */
export function useProgram(appid: string, { follow = false } = {}): Program {
  const options = useTRPC().programs.get.queryOptions(
    { appid },
    { refetchInterval: ({ state }) => follow && pollingFor([state.data?.versionInProgress]) },
  );

  return useSuspenseQuery(options).data;
}

/** A takedown by either side is in force. */
export function isTakenDown({ status }: Pick<Program, 'status'>): boolean {
  return status === 'taken_down' || status === 'suspended';
}
