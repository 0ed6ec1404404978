import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { Chart } from '@/components/core/charts/chart';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { Select } from '@/components/ui/input';
import { startKinds, startTargetMs } from '@/server/core/telemetry/vocabulary';

const kindParser = parseAsStringLiteral(startKinds).withDefault('cached');

export function StartCard({ report }: { report: Report<'overview'> }) {
  const t = useTranslations('analytics.start');
  const { count, compact, percent, duration } = useUnits();
  const [kind, setKind] = useQueryState('start', kindParser);

  const totals = report.current.totals[kind];
  const { stepMs, bars } = report.distributions[kind];
  const target = duration(startTargetMs[kind]);

  const steps = bars.map((_, index) => {
    const [from, to] = [duration(index * stepMs), duration((index + 1) * stepMs)];

    return {
      tick: from,
      title: index === bars.length - 1 ? t('over', { from }) : `${from} – ${to}`,
      marker: index * stepMs === startTargetMs[kind] ? t('target', { target }) : undefined,
    };
  });

  return (
    <Card
      title={t('title')}
      actions={
        <Select
          aria-label={t('kind')}
          value={kind}
          options={startKinds.map((value) => ({ value, label: t(`kinds.${value}`) }))}
          onChange={(event) => setKind(kindParser.parse(event.target.value))}
        />
      }
    >
      <DescriptionList
        layout="grid"
        items={[
          { label: t('count'), value: count(totals.count) },
          { label: t('mean'), value: duration(totals.mean) },
          { label: t('p50'), value: duration(totals.p50) },
          { label: t('p95'), value: duration(totals.p95) },
          { label: t('within', { target }), value: percent(totals.withinTarget) },
        ]}
      />

      <div className="mt-4 grid gap-6 lg:grid-cols-2">
        <TimeSeries
          {...report.timeline}
          label={t('title')}
          format={duration}
          target={{ value: startTargetMs[kind], label: t('target', { target }) }}
          series={(['p50', 'p95'] as const).map((figure) => ({
            name: t(figure),
            values: report.current.points.map((point) => point?.[kind][figure] ?? null),
          }))}
        />
        <Chart
          label={t('distribution')}
          shape="bars"
          points={steps}
          series={[{ name: t('distribution'), values: totals.count > 0 ? bars : [] }]}
          format={count}
          formatTick={compact}
          whole
        />
      </div>
    </Card>
  );
}
