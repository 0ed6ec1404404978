import { useQueryClient, useSuspenseQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import type { Outputs } from '@/server/entry/console/types';
import { pollingFor } from './polling';

export type Program = Outputs['programs']['get'];

/** The program that the page has loaded. With `follow`, it keeps up with checks and review. */
export function useProgram(appid: string, { follow = false } = {}): Program {
  const options = useTRPC().programs.get.queryOptions(
    { appid },
    { refetchInterval: ({ state }) => follow && pollingFor([state.data?.versionInProgress]) },
  );

  return useSuspenseQuery(options).data;
}

/** When a refresh shows that somebody else has released, the rest of the page catches up. */
export function useRefreshOnRelease({ releaseNumber }: Program): void {
  const queryClient = useQueryClient();
  const known = useRef(releaseNumber);

  useEffect(() => {
    if (known.current === releaseNumber) return;

    known.current = releaseNumber;
    queryClient.invalidateQueries(undefined, { cancelRefetch: false });
  }, [queryClient, releaseNumber]);
}

/** A takedown by either side is in force. */
export function isTakenDown({ status }: Pick<Program, 'status'>): boolean {
  return status === 'taken_down' || status === 'suspended';
}
