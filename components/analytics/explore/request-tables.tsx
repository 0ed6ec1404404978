import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { type Report, useReportInput } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { Select } from '@/components/ui/input';
import { type Column, Table, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { maxRequestRows, requestSorts } from '@/server/analytics/explore/vocabulary';
import { requestList } from './question-params';

type Tally = Report<'requests'>['totals'];

/** From this failure rate on, a row stands out. */
const worryingRate = 0.05;

function useFigureColumns(): Column<Tally>[] {
  const t = useTranslations('explore.requests');
  const { count, percent, duration } = useUnits();

  return [
    { header: t('count'), cell: (row) => count(row.count), align: 'end' },
    {
      header: t('failureRate'),
      cell: ({ failureRate }) => (
        <span className={cn((failureRate ?? 0) >= worryingRate && 'font-medium text-danger')}>
          {percent(failureRate)}
        </span>
      ),
      align: 'end',
    },
    { header: t('refused'), cell: (row) => count(row.refused), align: 'end', hideBelow: 'md' },
    { header: t('p50'), cell: (row) => duration(row.p50), align: 'end', hideBelow: 'md' },
    { header: t('p95'), cell: (row) => duration(row.p95), align: 'end', hideBelow: 'sm' },
  ];
}

export function RequestTables({ report: { hosts, items } }: { report: Report<'requests'> }) {
  const t = useTranslations('explore.requests');
  const figures = useFigureColumns();
  const input = useReportInput();
  const list = useListState(requestList);
  const { host: chosenHost, sort = 'count' } = list.input;

  const cutNote = ({ length }: unknown[]) =>
    length === maxRequestRows && t('cut', { max: maxRequestRows });

  return (
    <>
      {!chosenHost && (
        <Card flush title={t('hosts')} footer={cutNote(hosts)}>
          <Table
            label={t('hosts')}
            rows={hosts}
            rowHref={({ host }) => host && `?${new URLSearchParams({ ...input, sort, host })}`}
            columns={[{ header: t('host'), cell: ({ host }) => host || '—' }, ...figures]}
          />
        </Card>
      )}

      <Card
        flush
        title={t('paths')}
        description={t('pathsHint')}
        footer={cutNote(items)}
        actions={
          <Select
            aria-label={t('sort')}
            value={sort}
            options={requestSorts.map((value) => ({ value, label: t(`sorts.${value}`) }))}
            onChange={(event) => list.set('sort', event.target.value)}
          />
        }
      >
        <Table
          label={t('paths')}
          rows={items}
          columns={[
            {
              header: t('path'),
              cell: (row) => <TitleCell title={`${row.method} ${row.path}`} subtitle={row.host} />,
            },
            ...figures,
          ]}
        />
      </Card>
    </>
  );
}
