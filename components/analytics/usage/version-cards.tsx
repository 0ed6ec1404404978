import { useTranslations } from 'next-intl';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import { type Report, type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { type Column, Table } from '@/components/ui/table/table';
import { Loaded } from './loaded';
import { VersionComparison } from './version-comparison';

type Row = Report<'versions'>['versions'][number];

/** As many as the charts have colours for, less one for the rest. */
const charted = 5;

export function VersionCards(props: ReportProps) {
  const t = useTranslations('analytics');
  const { count, percent, duration, label } = useUnits();
  const query = useReport('versions', props);

  const figure = (header: string, cell: Column<Row>['cell'], hideBelow?: 'sm' | 'md') =>
    ({ header, cell, hideBelow, align: 'end' }) as const;

  return (
    <>
      <Card flush title={t('versions.title')}>
        <Table
          label={t('versions.title')}
          rows={query.data?.versions}
          rowKey={(row) => row.version}
          columns={[
            { header: t('filters.version'), cell: (row) => label(row.version) },
            figure(t('figures.launches'), (row) => count(row.launches)),
            figure(t('figures.activeDevices'), (row) => count(row.activeDevices), 'sm'),
            figure(t('figures.crashRate'), (row) => percent(row.crashRate)),
            figure(t('figures.crashFree'), (row) => percent(row.crashFreeDevices), 'sm'),
            figure(t('figures.cachedP95'), (row) => duration(row.cached.p95), 'md'),
            figure(t('figures.downloadP95'), (row) => duration(row.download.p95), 'md'),
          ]}
        />
      </Card>

      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Card title={t('versions.adoption')} description={t('hints.adoption')}>
          <Loaded query={query}>{(report) => <Adoption {...report} />}</Loaded>
        </Card>
        {query.data && <VersionComparison versions={query.data.versions} />}
      </div>
    </>
  );
}

function Adoption({ times, versions }: Report<'versions'>) {
  const t = useTranslations('analytics.versions');
  const { percent, label } = useUnits();

  const devicesOn = (rows: Row[], day: number) =>
    rows.reduce((sum, row) => sum + (row.dailyDevices[day] ?? 0), 0);

  function shares(rows: Row[]) {
    return times.map((_, day) => {
      const all = devicesOn(versions, day);
      return all > 0 && rows.length > 0 ? devicesOn(rows, day) / all : null;
    });
  }

  const series = [
    ...versions
      .slice(0, charted)
      .map((row) => ({ name: label(row.version), values: shares([row]) })),
    { name: t('older'), values: shares(versions.slice(charted)) },
  ];

  return (
    <TimeSeries
      label={t('adoption')}
      grain="day"
      shape="stack"
      times={times}
      series={series}
      format={percent}
      most={1}
    />
  );
}
