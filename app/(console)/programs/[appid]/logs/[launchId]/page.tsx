import { notFound } from 'next/navigation';
import { z } from 'zod';
import { LaunchView } from '@/components/analytics/traces/launch-view';
import { NeedsLogs } from '@/components/analytics/traces/needs-logs';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('logs');

export default async function LaunchPage(props: RouteProps<'appid' | 'launchId'>) {
  const { appid } = await loadProgram(props);
  const launchId = z.guid().safeParse((await props.params).launchId).data ?? notFound();

  return (
    <Hydrate>
      <NeedsLogs appid={appid}>
        <LaunchView appid={appid} launchId={launchId} />
      </NeedsLogs>
    </Hydrate>
  );
}
