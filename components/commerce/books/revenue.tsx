'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { RangePicker, useRange } from '@/components/core/charts/range-picker';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Card, Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Select } from '@/components/ui/input';
import { Skeleton } from '@/components/ui/skeleton';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { paths } from '@/server/core/console-paths';
import { RevenueStats } from './revenue-stats';
import type { CurrencyRevenue } from './sum-days';
import { useFigureColumns } from './use-figure-columns';

type Props = { scopeId: string; ofProgram?: boolean };

/** Of a superapp, a team or a program. Currencies are never added together. */
export function Revenue({ scopeId, ofProgram = false }: Props) {
  const t = useTranslations('books');
  const errorMessage = useErrorMessage();
  const range = useRange();
  const [wanted, setWanted] = useQueryState('currency');
  const { data, error } = useQuery(
    useTRPC().books.revenue.queryOptions(
      { scopeId, ...range },
      { placeholderData: keepPreviousData },
    ),
  );

  const currencies = data?.currencies ?? [];
  const shown = currencies.find(({ currency }) => currency === wanted) ?? currencies[0];

  const controls = (
    <>
      {currencies.length > 1 && (
        <Select
          aria-label={t('currency')}
          className="w-24"
          value={shown?.currency}
          options={currencies.map(({ currency }) => ({ value: currency, label: currency }))}
          onChange={(event) => setWanted(event.target.value)}
        />
      )}
      <RangePicker shown={data} />
    </>
  );

  return (
    <Section
      title={t('revenue')}
      description={data && t('zone', { zone: data.timeZone })}
      actions={controls}
    >
      {error && (
        <Callout tone="danger" role="alert">
          {errorMessage(error)}
        </Callout>
      )}
      {!data && !error && <Skeleton className="h-64" />}
      {data && !shown && (
        <Card flush>
          <EmptyState
            icon={<ChartColumn />}
            title={t('noRevenue')}
            description={t('noRevenueHint')}
          />
        </Card>
      )}
      {shown && (
        <>
          <RevenueStats of={shown} />
          <SalesChart of={shown} />
          {!ofProgram && shown.topPrograms.length > 0 && <TopPrograms of={shown} />}
        </>
      )}
    </Section>
  );
}

function SalesChart({ of: { currency, days, previous } }: { of: CurrencyRevenue }) {
  const t = useTranslations('books');
  const money = useMoney();

  return (
    <Card title={t('chart', { currency })}>
      <TimeSeries
        label={t('chart', { currency })}
        grain="day"
        whole
        shape={days.length === 1 ? 'bars' : 'line'}
        times={days.map(({ day }) => Date.parse(day))}
        series={[
          { name: t('sales'), values: days.map((day) => day.sales) },
          { name: t('previous'), values: previous.map((day) => day.sales), previous: true },
        ]}
        format={(amount) => money(Math.round(amount), currency)}
      />
    </Card>
  );
}

function TopPrograms({ of: { currency, topPrograms } }: { of: CurrencyRevenue }) {
  const t = useTranslations('books');
  const figureColumns = useFigureColumns();

  return (
    <Card flush title={t('topPrograms')}>
      <Table
        label={t('topPrograms')}
        rows={topPrograms}
        rowKey={(row) => `${row.appid} ${currency}`}
        rowHref={(row) => paths.programPayments(row.appid)}
        columns={[
          {
            header: t('program'),
            cell: (row) => (
              <TitleCell title={row.name} subtitle={t('saleCount', { count: row.saleCount })} />
            ),
          },
          ...figureColumns,
        ]}
      />
    </Card>
  );
}
