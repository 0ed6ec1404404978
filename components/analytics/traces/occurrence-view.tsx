'use client';

import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { isFailedRequest } from '@/server/analytics/traces/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { Timeline } from './timeline';
import { RequestLine } from './timeline-entry';
import { TraceFacts, TraceFrame } from './trace-frame';

type Props = { appid: string; crashId: string; occurrenceId: string };

export function OccurrenceView({ appid, crashId, occurrenceId }: Props) {
  const t = useTranslations('logs.occurrence');
  const noMessage = useTranslations('crashes')('noMessage');
  const query = useQuery(useTRPC().traces.occurrence.queryOptions({ crashId, occurrenceId }));

  return (
    <TraceFrame query={query} back={{ label: t('back'), href: paths.crash(appid, crashId) }}>
      {(occurrence) => (
        <>
          <Card
            title={<span className="text-base">{occurrence.message || noMessage}</span>}
            actions={<Button href={paths.launch(appid, occurrence.launchId)}>{t('whole')}</Button>}
          >
            <TraceFacts trace={occurrence} at={occurrence.at} />
          </Card>

          <LastFailedRequest {...occurrence} />
          <Timeline title={t('before')} description={t('beforeHint')} events={occurrence.events} />
        </>
      )}
    </TraceFrame>
  );
}

/** It is the likeliest cause, and may lie far down a long timeline. */
function LastFailedRequest({ events, at }: Outputs['traces']['occurrence']) {
  const t = useTranslations('logs.occurrence');
  const { timeSpent } = useUnits();

  const request = events.filter((event) => event.type === 'request').findLast(isFailedRequest);
  if (!request) return null;

  return (
    <Callout tone="danger" title={t('failedBefore', { time: timeSpent(+at - +request.at) })}>
      <div className="mt-1">
        <RequestLine request={request} />
      </div>
    </Callout>
  );
}
