'use client';

import { useQuery } from '@tanstack/react-query';
import { Inbox, Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { RiskBadge } from '@/components/publishing/submissions/risk';
import { ProgramIcon } from '@/components/ui/avatar';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { type Column, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { inboxList, teamRequestList } from '@/components/workflow/review/request-lists';
import {
  type RequestStatus,
  RequestStatusBadge,
} from '@/components/workflow/review/request-status';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import type { RequestType } from '@/server/workflow/review/vocabulary';

type Row = Outputs['requests']['list']['items'][number];

/** `inbox` is what a superapp has been asked, and `sent` what one team has asked. */
export function RequestTable({ placeId, view }: { placeId: string; view: 'inbox' | 'sent' }) {
  const t = useTranslations('review');
  const isInbox = view === 'inbox';
  const sortLabels = useSortLabels();
  const list = useListState(isInbox ? inboxList : teamRequestList);
  const query = useQuery(
    useTRPC().requests.list.queryOptions({ placeId, ...list.input }, { refetchInterval: 5000 }),
  );

  const columns: Column<Row>[] = [
    {
      header: t('request'),
      cell: ({ title, programName, icon, type, teamName }) => (
        <TitleCell
          icon={<ProgramIcon name={programName ?? title} src={iconPath(icon)} />}
          title={title}
          subtitle={
            t(`types.${type}.name`) + (isInbox && title !== teamName ? ` · ${teamName}` : '')
          }
        />
      ),
    },
    {
      header: t('risk'),
      cell: ({ risk }) => risk && <RiskBadge level={risk} />,
      hideBelow: 'sm',
    },
    { header: t('requestedBy'), cell: (row) => row.requestedBy ?? t('users'), hideBelow: 'lg' },
    {
      header: t('status'),
      cell: (row) => <RequestStatusBadge type={row.type} status={row.status} />,
      hideBelow: list.input.status ? 'sm' : undefined,
    },
    {
      header: t('submitted'),
      cell: (row) => <RelativeTime value={row.createdAt} />,
      align: 'end',
      hideBelow: list.input.status ? undefined : 'sm',
    },
  ];

  const emptyAction = isInbox ? (
    <Button onClick={() => list.set('status', null)}>{t('inbox.showAll')}</Button>
  ) : (
    <Button href={paths.team(placeId)}>{t('sent.goToPrograms')}</Button>
  );

  return (
    <>
      <PageHeader title={t(`${view}.title`)} description={t(`${view}.description`)} />
      <DataTable
        label={t(`${view}.title`)}
        list={list}
        query={query}
        search={t('search')}
        filters={{
          status: {
            label: t('status'),
            options: (status: RequestStatus) => t(`statuses.${status}`),
          },
          type: { label: t('type'), options: (type: RequestType) => t(`types.${type}.name`) },
          ...(isInbox && { decider: { label: t('inbox.decider'), options: () => t('inbox.me') } }),
        }}
        sortLabels={sortLabels}
        columns={columns}
        rowHref={(row) => paths.request(row.id)}
        empty={
          <EmptyState
            icon={isInbox ? <Inbox /> : <Send />}
            title={t(`${view}.none`)}
            description={t(`${view}.noneHint`)}
            action={emptyAction}
          />
        }
      />
    </>
  );
}
