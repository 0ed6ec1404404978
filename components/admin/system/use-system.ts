import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';
import type { JobState } from '@/server/admin/system/vocabulary';

/** The installation's state, which keeps itself up to date. `total` counts the jobs in a state. */
export function useSystem() {
  const options = useTRPC().system.get.queryOptions({}, { refetchInterval: 5000 });
  const system = useSuspenseQuery(options).data;

  const total = (state: JobState) => system.queue.reduce((sum, depth) => sum + depth[state], 0);
  return { system, total };
}
