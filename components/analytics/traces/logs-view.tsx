'use client';

import { useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { useReport } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Section } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { EmptyState } from '@/components/ui/empty-state';
import { DateTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { useListState } from '@/components/ui/table/use-list-state';
import { keptTraceDays } from '@/server/analytics/traces/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { LogLevel } from '@/server/core/telemetry/vocabulary';
import { FindLaunch } from './find-launch';
import { LevelBadge } from './level-badge';
import { allLogs, logList } from './trace-lists';
import { useOriginFilters } from './use-origin-filters';

const example = "wx.getRealtimeLogManager().warn('Payment is slow');";

export function LogsView({ appid }: { appid: string }) {
  const t = useTranslations('logs');
  const sample = useTranslations('analytics')('sample');
  const { label, platform } = useUnits();

  const list = useListState(logList);
  const query = useQuery(useTRPC().traces.logs.queryOptions({ appid, ...allLogs, ...list.input }));
  const choices = useReport('filters', { subject: { appid }, input: {} }).data;

  return (
    <>
      <FindLaunch appid={appid} />

      <Section title={t('title')} description={t('hint', { days: keptTraceDays })}>
        <DataTable
          label={t('title')}
          list={list}
          query={query}
          search={t('search')}
          filters={{
            level: { label: t('level'), options: (level: LogLevel) => t(`atLeast.${level}`) },
            ...useOriginFilters(appid),
            from: { label: t('from') },
            to: { label: t('to') },
          }}
          columns={[
            {
              header: t('message'),
              cell: ({ message }) => (
                <span className="line-clamp-3 whitespace-pre-wrap font-mono font-normal text-xs">
                  {message.trim() || t('emptyLine')}
                </span>
              ),
            },
            { header: t('level'), cell: ({ level }) => <LevelBadge level={level} /> },
            {
              header: t('origin'),
              cell: (row) => `${label(row.version)} · ${platform(row.platform)}`,
              hideBelow: 'md',
              className: 'whitespace-nowrap',
            },
            {
              header: t('sender'),
              cell: ({ signedIn }) => t(signedIn ? 'signedIn' : 'anonymous'),
              hideBelow: 'lg',
              className: 'whitespace-nowrap',
            },
            {
              header: t('time'),
              cell: ({ at }) => <DateTime value={at} />,
              align: 'end',
              folds: true,
            },
          ]}
          rowHref={({ launchId }) => paths.launch(appid, launchId)}
          empty={
            <EmptyState
              icon={<ScrollText />}
              title={t('none', { days: keptTraceDays })}
              description={t('noneHint')}
              action={<CodeBlock code={example} wraps className="text-left" />}
            />
          }
        />
        {choices && (
          <div className="grid gap-1 text-muted text-xs">
            <p>{t('zone', { zone: choices.timeZone })}</p>
            {choices.hasSampleTraffic && <p>{sample}</p>}
          </div>
        )}
      </Section>
    </>
  );
}
