import { ProgramOverview } from '@/components/admin/overviews/programs/program-overview';
import { openFailuresInput } from '@/components/analytics/crashes/crash-list';
import { prefetchReports } from '@/components/analytics/usage/prefetch-reports';
import { lastWeek } from '@/components/core/reports/report-input';
import type { RouteProps } from '@/components/core/route-props';
import {
  approvedVersionsInput,
  latestReleaseInput,
  releaseList,
} from '@/components/publishing/releases/release-list';
import { prefetchVersionPath } from '@/components/publishing/versions/prefetch-version-path';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
