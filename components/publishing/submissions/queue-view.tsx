'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ClipboardCheck, Zap } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { ProgramIcon } from '@/components/ui/avatar';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { DataTable } from '@/components/ui/table/data-table';
import { type Column, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import type { queueViews } from '@/server/publishing/submissions/vocabulary';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { queueList } from './queue-list';
import { RiskBadge, useRiskReasons } from './risk';
import { useSpan } from './use-span';
import { WaitingCounts } from './waiting-counts';

type Row = Outputs['submissions']['queue']['items'][number];

function Age({ waitedMs, targetMs, expediteStatus, risk }: Row) {
  const t = useTranslations('submissions');
  const span = useSpan();
  const leftMs = targetMs - waitedMs;

  return (
    <div className="grid justify-items-end gap-0.5 whitespace-nowrap">
      {span(waitedMs)}
      <span className={leftMs < 0 ? 'font-medium text-danger text-xs' : 'text-muted text-xs'}>
        {t(leftMs < 0 ? 'queue.overdueBy' : 'queue.dueIn', { time: span(Math.abs(leftMs)) })}
      </span>
      <span className="sm:hidden">
        <RiskBadge level={risk} />
      </span>
      {expediteStatus && expediteStatus !== 'declined' && (
        <Badge tone={expediteStatus === 'granted' ? 'accent' : 'info'}>
          <Zap aria-hidden />
          {t(`expedite.${expediteStatus}`)}
        </Badge>
      )}
    </div>
  );
}

export function QueueView({ superappId }: { superappId: string }) {
  const t = useTranslations('submissions.queue');
  const reasonsOf = useRiskReasons();
  const list = useListState(queueList);
  const query = useQuery(
    useTRPC().submissions.queue.queryOptions(
      { superappId, ...list.input },
      { refetchInterval: 5000, placeholderData: keepPreviousData },
    ),
  );

  const columns: Column<Row>[] = [
    {
      header: t('version'),
      cell: ({ title, programName, icon, teamName }) => (
        <TitleCell
          icon={<ProgramIcon name={programName} src={iconPath(icon)} />}
          title={title}
          subtitle={teamName}
        />
      ),
    },
    {
      header: t('risk'),
      hideBelow: 'sm',
      cell: ({ risk, riskReasons, evidence }) => (
        <div className="grid max-w-md justify-items-start gap-1 whitespace-normal">
          <RiskBadge level={risk} />
          <span className="text-muted text-xs empty:hidden">
            {[reasonsOf(riskReasons), evidence === 'gathering' && t('gathering')]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </div>
      ),
    },
    {
      header: t('reviewer'),
      hideBelow: 'md',
      cell: ({ claimedBy }) =>
        claimedBy ?? <span className="text-muted">{t('views.unclaimed')}</span>,
    },
    { header: t('waiting'), align: 'end', cell: (row) => <Age {...row} /> },
  ];

  return (
    <>
      {query.data && <WaitingCounts superappId={superappId} waiting={query.data.waiting} />}
      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={t('search')}
        filters={{
          view: {
            label: t('show'),
            options: (view: (typeof queueViews)[number]) => t(`views.${view}`),
          },
        }}
        sortLabels={{ turn: t('sorts.turn'), risk: t('sorts.risk') }}
        columns={columns}
        rowHref={(row) => paths.request(row.id)}
        empty={
          <EmptyState
            icon={<ClipboardCheck />}
            title={t('none')}
            description={t('noneHint')}
            action={<Button href={`${paths.superapp(superappId)}/inbox`}>{t('toInbox')}</Button>}
          />
        }
      />
    </>
  );
}
