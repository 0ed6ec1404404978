'use client';

import { useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useOriginFilters } from '@/components/analytics/traces/use-origin-filters';
import { useUnits } from '@/components/core/i18n/use-units';
import { useReport } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import type { CrashKind, CrashStatus } from '@/server/analytics/crashes/vocabulary';
import { paths } from '@/server/core/console-paths';
import { crashList } from './crash-list';
import { CrashStatusBadge, useCrashTitle } from './crash-status';

export function CrashTable({ appid }: { appid: string }) {
  const t = useTranslations('crashes');
  const sample = useTranslations('analytics')('sample');
  const { count, label } = useUnits();
  const titleOf = useCrashTitle();

  const list = useListState(crashList);
  const query = useQuery(
    useTRPC().crashes.list.queryOptions({ appid, ...list.input }, { refetchInterval: 15_000 }),
  );
  const choices = useReport('filters', { subject: { appid }, input: {} }).data;

  return (
    <>
      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={t('search')}
        filters={{
          status: {
            label: t('status'),
            options: (status: CrashStatus | 'unresolved') => t(`statuses.${status}`),
          },
          kind: { label: t('kind'), options: (kind: CrashKind) => t(`kinds.${kind}`) },
          ...useOriginFilters(appid),
          from: { label: t('from') },
          to: { label: t('to') },
        }}
        sortLabels={{
          recent: t('sorts.recent'),
          devices: t('sorts.devices'),
          events: t('sorts.events'),
        }}
        columns={[
          {
            header: t('failure'),
            cell: ({ culprit, kind, ...row }) => (
              <TitleCell
                title={titleOf(row)}
                subtitle={[t(`kinds.${kind}`), culprit && `${culprit.file}:${culprit.line}`]
                  .filter(Boolean)
                  .join(' · ')}
              />
            ),
          },
          { header: t('status'), cell: (row) => <CrashStatusBadge status={row.status} /> },
          {
            header: t('events'),
            cell: ({ events, matchingEvents }) =>
              matchingEvents === null || matchingEvents === events
                ? count(events)
                : t('eventsOf', { matching: matchingEvents, events }),
            align: 'end',
            hideBelow: 'sm',
            className: 'whitespace-nowrap',
          },
          { header: t('devices'), cell: (row) => count(row.devices), align: 'end' },
          {
            header: t('versions'),
            cell: (row) => [...new Set([row.firstVersion, row.lastVersion])].map(label).join(' – '),
            hideBelow: 'md',
            className: 'whitespace-nowrap',
          },
          {
            header: t('lastSeen'),
            cell: (row) => <RelativeTime value={row.lastAt} />,
            align: 'end',
            hideBelow: 'sm',
          },
        ]}
        rowHref={(row) => paths.crash(appid, row.id)}
        empty={<EmptyState icon={<CircleCheck />} title={t('none')} description={t('noneHint')} />}
      />
      {choices?.hasSampleTraffic && !!query.data?.items.length && (
        <Callout tone="neutral">{sample}</Callout>
      )}
    </>
  );
}
