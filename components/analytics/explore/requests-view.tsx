'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Network, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Loaded } from '@/components/analytics/usage/loaded';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import { type Report, useReportInput } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Stat, StatGrid } from '@/components/ui/stat';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import { QuestionPage } from './question-page';
import { requestList } from './question-params';
import { RequestTables } from './request-tables';

type Props = { report: Report<'requests'> };

export function RequestsView({ appid }: { appid: string }) {
  const t = useTranslations('explore.requests');
  const list = useListState(requestList);
  const { host, sort } = list.input;

  const query = useQuery(
    useTRPC().programAnalytics.requests.queryOptions(
      { appid, ...useReportInput(), host, sort },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <QuestionPage appid={appid} from={query.data?.from}>
      {host && (
        <div className="flex flex-wrap items-center gap-3">
          <h2 className="wrap-anywhere font-semibold text-base tracking-tight">{host}</h2>
          <Button size="sm" icon={<X />} onClick={() => list.set('host', null)}>
            {t('allHosts')}
          </Button>
        </div>
      )}

      <Loaded query={query}>
        {(report) =>
          report.totals.count === 0 ? (
            <Card flush>
              <EmptyState icon={<Network />} title={t('none')} description={t('noneHint')} />
            </Card>
          ) : (
            <>
              <Refused appid={appid} report={report} host={host} />
              <RequestFigures report={report} />
              <RequestTables report={report} />
            </>
          )
        }
      </Loaded>
    </QuestionPage>
  );
}

function Refused({ appid, report, host }: Props & { appid: string; host?: string }) {
  const t = useTranslations('explore.requests');
  if (report.totals.refused === 0) return null;

  const refusedHosts = report.hosts.filter(({ refused }) => refused > 0).map((row) => row.host);
  const hosts = host ? [host] : refusedHosts;

  return (
    <Callout
      tone="warning"
      title={t('refusedTitle', { count: report.totals.refused })}
      action={
        <Button size="sm" href={paths.development(appid, 'domains')}>
          {t('openDomains')}
        </Button>
      }
    >
      <p className="line-clamp-2">{hosts.join(', ')}</p>
    </Callout>
  );
}

function RequestFigures({ report: { totals, times, dailyCounts, dailyFailures } }: Props) {
  const t = useTranslations('explore.requests');
  const { count, compact, percent, duration } = useUnits();

  return (
    <>
      <StatGrid>
        <Stat
          label={t('count')}
          value={count(totals.count)}
          hint={t('signedIn', { share: percent(totals.signedIn / totals.count) })}
        />
        <Stat
          label={t('failureRate')}
          value={percent(totals.failureRate)}
          hint={t('failedCount', { count: totals.failures })}
        />
        <Stat label={t('p50')} value={duration(totals.p50)} />
        <Stat label={t('p95')} value={duration(totals.p95)} />
      </StatGrid>

      <Card title={t('byDay')} description={t('byDayHint')}>
        <TimeSeries
          label={t('byDay')}
          grain="day"
          times={times}
          series={[
            { name: t('count'), values: dailyCounts.map((value) => value || null) },
            {
              name: t('failures'),
              tone: 'danger',
              values: dailyFailures.map((value, day) => (dailyCounts[day] ? value : null)),
            },
          ]}
          format={count}
          formatTick={compact}
          whole
        />
      </Card>
    </>
  );
}
