import { useTranslations } from 'next-intl';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Loaded } from './loaded';

export function LastHourCard(props: ReportProps) {
  const t = useTranslations('analytics');
  const { count, compact } = useUnits();
  const query = useReport('lastHour', props, 5000);
  const { launches = 0, crashes = 0 } = query.data?.totals ?? {};

  return (
    <Card
      title={t('lastHour.title')}
      description={query.data && t('lastHour.totals', { launches, crashes })}
      actions={
        <StatusBadge tone="success" busy>
          {t('lastHour.live')}
        </StatusBadge>
      }
    >
      <Loaded query={query}>
        {({ times, timeZone, points }) => (
          <TimeSeries
            label={t('lastHour.title')}
            grain="minute"
            shape="bars"
            times={times}
            timeZone={timeZone}
            format={count}
            formatTick={compact}
            whole
            series={(['launches', 'crashes'] as const).map((figure) => ({
              name: t(`figures.${figure}`),
              tone: figure === 'crashes' ? 'danger' : undefined,
              values: points.map((point) => point?.[figure] ?? null),
            }))}
          />
        )}
      </Loaded>
    </Card>
  );
}
