import { useFormatter, useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { type Column, Table } from '@/components/ui/table/table';
import { retentionOffsets } from '@/server/analytics/vocabulary';
import { type Report, type ReportProps, useReport } from './use-report';
import { useUnits } from './use-units';

type Cohort = Report<'retention'>['overall'];

export function RetentionCard(props: ReportProps) {
  const t = useTranslations('analytics.retention');
  const format = useFormatter();
  const { count } = useUnits();
  const { data } = useReport('retention', props);

  const date = (at: number) =>
    format.dateTime(at, { month: 'short', day: 'numeric', timeZone: 'UTC' });

  function nameOf(cohort: Cohort) {
    if (cohort === data?.overall) return <strong className="font-semibold">{t('all')}</strong>;
    return [...new Set([date(cohort.from), date(cohort.to)])].join(' – ');
  }

  const offsets = retentionOffsets.map(
    (offset, index): Column<Cohort> => ({
      header: t('day', { offset }),
      align: 'end',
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
          { header: t('cohort'), cell: nameOf, className: 'h-10 whitespace-nowrap' },
          {
            header: t('devices'),
            cell: (row) => count(row.devices),
            align: 'end',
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
      className="inline-block w-16 rounded-md px-2 py-1"
      style={{
        background: `color-mix(in srgb, var(--color-accent-solid) ${strength}%, transparent)`,
      }}
    >
      {format.number(share, { style: 'percent', minimumFractionDigits: 1 })}
    </span>
  );
}
