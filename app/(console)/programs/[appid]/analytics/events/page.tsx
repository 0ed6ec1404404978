import { EventsView } from '@/components/analytics/explore/events-view';
import { prefetchFilters } from '@/components/analytics/usage/prefetch-reports';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('events');

export default async function EventsPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);
  await prefetchFilters({ appid });

  return (
    <Hydrate>
      <EventsView appid={appid} />
    </Hydrate>
  );
}
