'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { FileText } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { DownloadButton } from '@/components/commerce/payments/download-button';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/input';
import { Skeleton } from '@/components/ui/skeleton';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { monthsBetween, parseMonth } from './months';
import { useFigureColumns } from './use-figure-columns';

export function Statements({ placeId, byTeam }: { placeId: string; byTeam: boolean }) {
  const t = useTranslations('books');
  const format = useFormatter();
  const errorMessage = useErrorMessage();
  const figureColumns = useFigureColumns();
  const [wanted, setWanted] = useQueryState('month');
  const { data, error } = useQuery(
    useTRPC().books.statements.queryOptions(
      { placeId, month: parseMonth(wanted) },
      { placeholderData: keepPreviousData },
    ),
  );

  if (!data)
    return error ? (
      <Callout tone="danger" role="alert">
        {errorMessage(error)}
      </Callout>
    ) : (
      <Skeleton className="h-64" />
    );

  const { month, firstMonth, currentMonth, timeZone, statements } = data;
  const months = [...new Set([...monthsBetween(firstMonth, currentMonth), month])];
  const nameOf = (value: string) =>
    format.dateTime(new Date(`${value}-01`), { year: 'numeric', month: 'long', timeZone: 'UTC' });
  const csv = (name: string, filter = {}) =>
    `/api/v1/${name}.csv?${new URLSearchParams({ placeId, month, ...filter })}`;

  const controls = (
    <>
      <Select
        aria-label={t('month')}
        className="w-44"
        value={parseMonth(wanted) ?? month}
        options={months.map((value) => ({ value, label: nameOf(value) }))}
        onChange={(event) => setWanted(event.target.value)}
      />
      <DownloadButton href={csv('statements')}>{t('exportTotals')}</DownloadButton>
      <DownloadButton href={csv('statement-lines')}>{t('exportLines')}</DownloadButton>
    </>
  );

  return (
    <Section
      title={nameOf(month)}
      description={t(month === currentMonth ? 'openMonth' : 'zone', { zone: timeZone })}
      actions={controls}
    >
      <Table
        label={t('statements')}
        rows={statements}
        rowKey={(row) => `${row.teamId} ${row.merchantId} ${row.currency}`}
        empty={
          <EmptyState
            icon={<FileText />}
            title={t('noStatements')}
            description={t('noRevenueHint')}
          />
        }
        columns={[
          {
            header: t(byTeam ? 'teamAndMerchant' : 'merchant'),
            cell: (row) =>
              byTeam ? (
                <TitleCell title={row.teamName} subtitle={`${row.merchantName} · ${row.mchid}`} />
              ) : (
                <TitleCell title={row.merchantName} subtitle={row.mchid} />
              ),
          },
          { header: t('currency'), hideBelow: 'md', cell: (row) => row.currency },
          {
            header: t('orders'),
            hideBelow: 'md',
            align: 'end',
            cell: (row) => format.number(row.saleCount),
          },
          ...figureColumns,
          {
            header: t('lines'),
            hideHeader: true,
            cell: ({ teamId, merchantId, currency }) => (
              <a
                download
                className="link"
                href={csv('statement-lines', { teamId, merchantId, currency })}
              >
                {t('lines')}
              </a>
            ),
          },
        ]}
      />
    </Section>
  );
}
