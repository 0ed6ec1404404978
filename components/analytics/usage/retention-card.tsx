import { useFormatter, useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { type Report, type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { type Column, Table } from '@/components/ui/table/table';
import { retentionOffsets } from '@/server/analytics/usage/vocabulary';

type Cohort = Report<'retention'>['overall'];

const offsetsOnPhone: number[] = [1, 7, 30];

export function RetentionCard(props: ReportProps) {
  const t = useTranslations('analytics.retention');
  const format = useFormatter();
  const { count } = useUnits();
  const { data } = useReport('retention', props);

  const date = (at: number) =>
    format.dateTime(at, { month: 'short', day: 'numeric', timeZone: 'UTC' });

  function nameOf(cohort: Cohort) {
    if (cohort === data?.overall) return <strong className="font-semibold">{t('all')}</strong>;

    const [from, to] = [date(cohort.from), date(cohort.to)];
    if (from === to) return from;

    return (
      <>
        {from} – <span className="whitespace-nowrap">{to}</span>
      </>
    );
  }

  const offsets = retentionOffsets.map(
    (offset, index): Column<Cohort> => ({
      header: t('day', { offset }),
      align: 'end',
      hideBelow: offsetsOnPhone.includes(offset) ? undefined : 'sm',
      className: 'h-10',
      cell: ({ returns }) => <Share {...returns[index]} />,
    }),
  );

  return (
    <Card flush title={t('title')} description={t('hint')}>
      <Table
        label={t('title')}
        rows={data && (data.cohorts.length > 0 ? [data.overall, ...data.cohorts] : [])}
        empty={<EmptyState title={t('none')} />}
        columns={[
          { header: t('cohort'), cell: nameOf, className: 'h-10 sm:whitespace-nowrap' },
          {
            header: t('devices'),
            cell: (row) => count(row.devices),
            align: 'end',
            hideBelow: 'sm',
            className: 'h-10',
          },
          ...offsets,
        ]}
      />
    </Card>
  );
}

function Share({ returned = 0, of = 0 }: { returned?: number; of?: number }) {
  const t = useTranslations('analytics.retention');
  const format = useFormatter();
  if (of === 0) return <span className="text-muted">—</span>;

  const share = returned / of;
  const strength = Math.round(Math.sqrt(share) * 45);

  return (
    <span
      title={t('share', { returned, of })}
      className="inline-block w-14 rounded-md p-1 sm:w-16 sm:px-2"
      style={{
        background: `color-mix(in srgb, var(--color-accent-solid) ${strength}%, transparent)`,
      }}
    >
      {format.number(share, { style: 'percent', minimumFractionDigits: 1 })}
    </span>
  );
}
