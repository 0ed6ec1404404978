import { AnalyticsView } from '@/components/analytics/analytics-view';
import { prefetchAnalytics } from '@/components/analytics/prefetch-reports';
import { parseReportInput } from '@/components/analytics/report-input';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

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
