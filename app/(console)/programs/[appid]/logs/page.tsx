import { LogsView } from '@/components/analytics/traces/logs-view';
import { NeedsLogs } from '@/components/analytics/traces/needs-logs';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('logs');

export default async function LogsPage(props: RouteProps<'appid'>) {
  const { appid } = await loadProgram(props);

  return (
    <Hydrate>
      <NeedsLogs appid={appid}>
        <LogsView appid={appid} />
      </NeedsLogs>
    </Hydrate>
  );
}
