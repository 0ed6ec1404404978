'use client';

import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { maxTimelineEvents } from '@/server/analytics/traces/vocabulary';
import { paths } from '@/server/core/console-paths';
import { Timeline } from './timeline';
import { TraceFacts, TraceFrame } from './trace-frame';

export function LaunchView({ appid, launchId }: { appid: string; launchId: string }) {
  const t = useTranslations('logs');

  // The user may still be in the program, and on the line.
  const query = useQuery(
    useTRPC().traces.launch.queryOptions({ appid, launchId }, { refetchInterval: 5000 }),
  );

  return (
    <TraceFrame query={query} back={{ label: t('allLogs'), href: paths.logs(appid) }}>
      {(launch) => (
        <>
          <Card
            title={
              <span className="text-base">{t('launch.title', { code: launch.supportCode })}</span>
            }
            actions={
              launch.events.some(({ type }) => type === 'crash') && (
                <StatusBadge tone="danger">{t('launch.crashed')}</StatusBadge>
              )
            }
          >
            <TraceFacts trace={launch} at={launch.events[0]?.at} />
          </Card>

          <Timeline
            title={t('launch.timeline')}
            description={
              launch.isCut ? t('launch.cut', { max: maxTimelineEvents }) : t('launch.hint')
            }
            events={launch.events}
          />
        </>
      )}
    </TraceFrame>
  );
}
