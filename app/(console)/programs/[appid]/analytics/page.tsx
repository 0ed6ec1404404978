import { AnalyticsView } from '@/components/analytics/usage/analytics-view';
import { prefetchAnalytics } from '@/components/analytics/usage/prefetch-reports';
import { parseReportInput } from '@/components/core/reports/report-input';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('analytics');

export default async function ProgramAnalyticsPage(props: RouteProps<'appid'>) {
  const { appid, liveVersion } = await loadProgram(props);
  const input = parseReportInput(await props.searchParams);

  return (
    <Hydrate after={() => prefetchAnalytics({ appid }, input)}>
      <AnalyticsView subject={{ appid }} isUnreleased={!liveVersion} />
    </Hydrate>
  );
}
