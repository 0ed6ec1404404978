import { useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useRequest } from '@/components/workflow/review/use-request';
import type { Outputs } from '@/server/entry/console/types';
import { can } from '@/server/tenancy/access/roles';

export type Comparison = Outputs['workbench']['comparison'];
export type Thread = Outputs['workbench']['threads'][number];

function isGathering(comparison: Comparison | undefined): boolean {
  const { evidence, baseline } = comparison ?? {};

  return (
    evidence?.status === 'gathering' || (evidence?.status === 'done' && baseline?.pages === null)
  );
}

/** All that the parts of the workbench share. It keeps itself up to date. */
export function useBenchData(requestId: string) {
  const trpc = useTRPC();
  const input = { requestId };
  const request = useRequest(requestId);
  const isWaiting = request.status === 'pending';
  const mayRead = can(request.roles, 'version.preview');

  const comparison = useSuspenseQuery(
    trpc.workbench.comparison.queryOptions(input, {
      refetchInterval: ({ state }) => isWaiting && isGathering(state.data) && 2000,
    }),
  );
  const desk = useSuspenseQuery(
    trpc.workbench.desk.queryOptions(input, { refetchInterval: isWaiting && 5000 }),
  );
  const threads = useQuery(
    trpc.workbench.threads.queryOptions(input, { enabled: mayRead, refetchInterval: 5000 }),
  );
  const version = useSuspenseQuery(
    trpc.versions.get.queryOptions({ versionId: request.subjectId }),
  ).data;

  return {
    requestId,
    request,
    version,
    comparison: comparison.data,
    desk: desk.data,
    threads: threads.data ?? [],
    isWaiting,
    /** Whether the viewer may read the code and the comments. */
    mayRead,
    isReviewer: can(request.roles, 'version.decide'),
    mayDecide: can(request.roles, 'version.decide') && isWaiting && !request.mustStandAside,
  };
}

export const BenchContext = createContext<ReturnType<typeof useBenchData> | null>(null);

export function useBench() {
  const bench = use(BenchContext);
  if (!bench) throw new Error('This belongs inside the workbench.');

  return bench;
}
