import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { type ReportProps, useReport } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { Loaded } from './loaded';
import { ShareList } from './share-list';

export function SessionsCard(props: ReportProps) {
  const t = useTranslations('analytics');
  const { timeSpent } = useUnits();

  function nameOf(fromMs: number, toMs?: number) {
    const from = timeSpent(fromMs);
    return toMs ? `${from} – ${timeSpent(toMs)}` : t('start.over', { from });
  }

  return (
    <Card title={t('sessions.title')} description={t('sessions.hint')}>
      <Loaded query={useReport('sessions', props)}>
        {({ bars, ...lengths }) => (
          <div className="grid grid-cols-1 gap-3">
            <dl className="grid grid-cols-3 gap-3">
              {(['p50', 'mean', 'p95'] as const).map((figure) => (
                <div key={figure}>
                  <dt className="text-compact text-muted">{t(`start.${figure}`)}</dt>
                  <dd className="font-semibold tabular-nums">{timeSpent(lengths[figure])}</dd>
                </div>
              ))}
            </dl>
            <ShareList
              items={
                lengths.count === 0
                  ? []
                  : bars.map(({ fromMs, sessions }, index) => ({
                      name: nameOf(fromMs, bars[index + 1]?.fromMs),
                      value: sessions,
                    }))
              }
            />
          </div>
        )}
      </Loaded>
    </Card>
  );
}
