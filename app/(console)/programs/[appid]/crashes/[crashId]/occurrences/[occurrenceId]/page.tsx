import { notFound } from 'next/navigation';
import { z } from 'zod';
import { loadCrash } from '@/components/analytics/crashes/load-crash';
import { NeedsLogs } from '@/components/analytics/traces/needs-logs';
import { OccurrenceView } from '@/components/analytics/traces/occurrence-view';
import type { RouteProps } from '@/components/core/route-props';
import { programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('crashes');

export default async function OccurrencePage(
  props: RouteProps<'appid' | 'crashId' | 'occurrenceId'>,
) {
  const { appid, id } = await loadCrash(props);
  const occurrenceId = z.guid().safeParse((await props.params).occurrenceId).data ?? notFound();

  return (
    <Hydrate>
      <NeedsLogs appid={appid}>
        <OccurrenceView appid={appid} crashId={id} occurrenceId={occurrenceId} />
      </NeedsLogs>
    </Hydrate>
  );
}
