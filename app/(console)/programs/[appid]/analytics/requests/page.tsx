import { RequestsView } from '@/components/analytics/explore/requests-view';
import { prefetchFilters } from '@/components/analytics/usage/prefetch-reports';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('requests');

export default async function RequestsPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);
  await prefetchFilters({ appid });

  return (
    <Hydrate>
      <RequestsView appid={appid} />
    </Hydrate>
  );
}
