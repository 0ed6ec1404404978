import { useFormatter, useTranslations } from 'next-intl';
import { Chart } from '@/components/core/charts/chart';
import { useUnits } from '@/components/core/i18n/use-units';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { Loaded } from './loaded';

const ticks = {
  weeks: { month: 'short', day: 'numeric' },
  months: { year: 'numeric', month: 'short' },
} as const;

export function ReachCards(props: ReportProps) {
  const t = useTranslations('analytics.reach');
  const format = useFormatter();
  const { count, compact } = useUnits();
  const query = useReport('reach', props);

  return (['weeks', 'months'] as const).map((unit) => (
    <Card key={unit} title={t(`${unit}.title`)} description={t(`${unit}.hint`)}>
      <Loaded query={query}>
        {(reach) => (
          <Chart
            label={t(`${unit}.title`)}
            shape="bars"
            points={reach[unit].map(({ from }) => {
              const tick = format.dateTime(from, { ...ticks[unit], timeZone: 'UTC' });
              return { tick, title: unit === 'weeks' ? t('weekOf', { date: tick }) : tick };
            })}
            series={[{ name: t(`${unit}.title`), values: reach[unit].map((one) => one.devices) }]}
            format={count}
            formatTick={compact}
            whole
          />
        )}
      </Loaded>
    </Card>
  ));
}
