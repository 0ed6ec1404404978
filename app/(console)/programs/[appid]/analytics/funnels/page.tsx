import { FunnelsView } from '@/components/analytics/explore/funnels-view';
import { prefetchFilters } from '@/components/analytics/usage/prefetch-reports';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('funnels');

export default async function FunnelsPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);
  await Promise.all([
    prefetchFilters({ appid }),
    prefetch((trpc) => trpc.funnels.list.queryOptions({ appid })),
  ]);

  return (
    <Hydrate>
      <FunnelsView appid={appid} />
    </Hydrate>
  );
}
