import { useTranslations } from 'next-intl';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';

type Props = { report: Report<'overview'> };

type CourseProps = Props & { figure: 'launches' | 'crashRate'; onPick?: (index: number) => void };

export function Course({ report, figure, onPick }: CourseProps) {
  const t = useTranslations();
  const { count, compact, percent } = useUnits();

  const name = t(`analytics.figures.${figure}`);
  const isCount = figure === 'launches';
  const valuesOf = ({ points }: typeof report.current) =>
    points.map((point) => point?.[figure] ?? null);

  return (
    <TimeSeries
      {...report.timeline}
      label={name}
      whole={isCount}
      onPick={onPick}
      format={isCount ? count : percent}
      formatTick={isCount ? compact : percent}
      series={[
        { name, values: valuesOf(report.current) },
        { name: t('charts.previous'), values: valuesOf(report.previous), previous: true },
      ]}
    />
  );
}

export function TrafficCards({ report }: Props) {
  const t = useTranslations('analytics');
  const { count, compact } = useUnits();

  const devices = (['activeDevices', 'newDevices'] as const).map((figure) => ({
    name: t(`figures.${figure}`),
    values: report.current.days.map((day) => day?.[figure] ?? null),
  }));

  return (
    <>
      <Card title={t('figures.launches')} description={t('hints.launches')}>
        <Course report={report} figure="launches" />
      </Card>

      <Card title={t('devices')} description={t('hints.devices')}>
        <TimeSeries
          label={t('devices')}
          grain="day"
          times={report.dayTimes}
          series={devices}
          format={count}
          formatTick={compact}
          whole
        />
      </Card>
    </>
  );
}
