import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report } from '@/components/core/reports/use-report';
import { Stat, StatGrid } from '@/components/ui/stat';

type Totals = Report<'overview'>['current']['totals'];
type Props = { report: Report<'overview'>; brief?: boolean };

export function TrafficStats({ report: { current, previous }, brief }: Props) {
  const t = useTranslations('analytics.figures');
  const { count, percent, duration } = useUnits();

  function stat(label: string, show: (totals: Totals) => string) {
    const hasBefore = previous.totals.activeDevices > 0;
    const hint = hasBefore && t('before', { value: show(previous.totals) });

    return <Stat label={label} value={show(current.totals)} hint={hint} />;
  }

  return (
    <StatGrid>
      {stat(t('launches'), (totals) => count(totals.launches))}
      {stat(t('activeDevices'), (totals) => count(totals.activeDevices))}
      {!brief && stat(t('newDevices'), (totals) => count(totals.newDevices))}
      {stat(t('crashRate'), (totals) => percent(totals.crashRate))}
      {!brief && stat(t('crashFree'), (totals) => percent(totals.crashFreeDevices))}
      {stat(t('coldP95'), (totals) => duration(totals.cold.p95))}
    </StatGrid>
  );
}
