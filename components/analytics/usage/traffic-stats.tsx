import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report, ReportProps } from '@/components/core/reports/use-report';
import { Stat, StatGrid } from '@/components/ui/stat';
import { crashesBehind } from './crashes-behind';

type Totals = Report<'overview'>['current']['totals'];
type Props = ReportProps & { report: Report<'overview'>; brief?: boolean };

export function TrafficStats({ report, brief, ...props }: Props) {
  const t = useTranslations('analytics.figures');
  const { count, percent, duration } = useUnits();
  const { current, previous } = report;

  // Part of a period is no measure for a whole one.
  const hasBefore = previous.totals.activeDevices > 0 && previous.isWhole;

  function stat(label: string, show: (totals: Totals) => string, href?: string) {
    const hint = hasBefore && t('before', { value: show(previous.totals) });
    return <Stat label={label} value={show(current.totals)} hint={hint} href={href} />;
  }

  function deviceStat(label: string, show: (totals: Totals) => string) {
    const isPartial = current.devicesSince || previous.devicesSince;
    return isPartial ? <Stat label={label} value={show(current.totals)} /> : stat(label, show);
  }

  const crashes = current.totals.crashes > 0 ? crashesBehind(props, report) : undefined;

  return (
    <StatGrid>
      {stat(t('launches'), (totals) => count(totals.launches))}
      {deviceStat(t('activeDevices'), (totals) => count(totals.activeDevices))}
      {!brief && stat(t('newDevices'), (totals) => count(totals.newDevices))}
      {stat(t('crashRate'), (totals) => percent(totals.crashRate), crashes)}
      {!brief && deviceStat(t('crashFree'), (totals) => percent(totals.crashFreeDevices))}
      {stat(t('coldP95'), (totals) => duration(totals.cold.p95))}
    </StatGrid>
  );
}
