import { useRouter } from 'next/navigation';
import { useFormatter, useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import type { Report, ReportProps } from '@/components/core/reports/use-report';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { maxCrashRate } from '@/server/analytics/usage/vocabulary';
import { crashesBehind } from './crashes-behind';
import { Course } from './traffic-cards';

/** Each point leads to what crashed then. The button does the same for the highest, without a pointer. */
export function CrashRateCard({ report, ...props }: ReportProps & { report: Report<'overview'> }) {
  const t = useTranslations('analytics');
  const format = useFormatter();
  const router = useRouter();
  const { percent } = useUnits();

  const { grain, times, timeZone } = report.timeline;
  const zone = grain === 'day' ? 'UTC' : timeZone;
  const rates = report.current.points.map((point) => point?.crashRate ?? 0);
  const peak = Math.max(...rates);
  const peakAt = times[rates.indexOf(peak)];

  function hrefAt(at: number) {
    // Swedish writes dates as ISO 8601 does.
    const date = new Date(at).toLocaleDateString('sv', { timeZone: zone });
    return crashesBehind(props, { from: date, to: date });
  }

  return (
    <Card
      title={t('figures.crashRate')}
      description={t('hints.crashRate')}
      actions={
        peak > 0 &&
        peakAt && (
          <Button
            size="sm"
            variant={peak > maxCrashRate ? 'danger-outline' : 'secondary'}
            href={hrefAt(peakAt)}
          >
            {t('peak', {
              rate: percent(peak),
              date: format.dateTime(peakAt, { month: 'short', day: 'numeric', timeZone: zone }),
            })}
          </Button>
        )
      }
    >
      <Course
        report={report}
        figure="crashRate"
        onPick={(index) => times[index] && router.push(hrefAt(times[index]))}
      />
    </Card>
  );
}
