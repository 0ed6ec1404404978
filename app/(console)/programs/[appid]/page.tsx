import { prefetchReports } from '@/components/analytics/prefetch-reports';
import { lastWeek } from '@/components/analytics/report-input';
import { openFailuresInput } from '@/components/crashes/crash-list';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import { ProgramOverview } from '@/components/programs/program-overview';
import {
  approvedVersionsInput,
  latestReleaseInput,
  releaseList,
} from '@/components/releases/release-list';
import type { RouteProps } from '@/components/shell/route-props';
import { prefetchVersionPath } from '@/components/versions/prefetch-version-path';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = programTitle('overview');

export default async function OverviewPage(props: RouteProps<'appid'>) {
  const { appid, liveVersion, versionInProgress } = await loadProgram(props);
  const history = { appid, ...releaseList.parse(await props.searchParams) };
  const versionId = versionInProgress?.id;

  await Promise.all([
    prefetch((trpc) => trpc.releases.list.queryOptions(history)),
    prefetch((trpc) => trpc.releases.list.queryOptions(latestReleaseInput(appid))),
    prefetch((trpc) => trpc.versions.list.queryOptions(approvedVersionsInput(appid))),
    prefetch((trpc) => trpc.rollouts.get.queryOptions({ appid })),
    prefetchReports({ appid }, lastWeek),
    liveVersion &&
      prefetch((trpc) =>
        trpc.crashes.list.queryOptions(openFailuresInput(appid, liveVersion.version)),
      ),
    versionId && prefetchVersionPath(versionId),
  ]);

  return (
    <Hydrate>
      <ProgramOverview appid={appid} />
    </Hydrate>
  );
}
