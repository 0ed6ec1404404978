import { useTranslations } from 'next-intl';
import { lastWeek, type Subject } from '@/components/core/reports/report-input';
import { useReport } from '@/components/core/reports/use-report';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { paths } from '@/server/core/console-paths';
import { QueryProblem } from './loaded';
import { OnlyAnonymous } from './sign-in-split';
import { Course } from './traffic-cards';
import { TrafficStats } from './traffic-stats';

/** The last seven days in brief. It shows nothing until there is traffic. */
export function WeekSummary({ subject }: { subject: Subject }) {
  const t = useTranslations('analytics');
  const props = { subject, input: lastWeek };
  const query = useReport('overview', props);
  const report = query.data;
  const choices = useReport('filters', { subject, input: {} }).data;

  if (!report && query.error) {
    return (
      <Section title={t('week.title')}>
        <QueryProblem query={query} />
      </Section>
    );
  }
  if (!report || report.current.totals.activeDevices === 0) return null;

  const isProgram = 'appid' in subject;
  const path = isProgram ? paths.program(subject.appid) : paths.superapp(subject.superappId);

  return (
    <Section
      title={t('week.title')}
      description={choices?.hasSampleTraffic && t('sample')}
      actions={
        <Button size="sm" href={`${path}/analytics?range=7d`}>
          {t('week.open')}
        </Button>
      }
    >
      <TrafficStats {...props} report={report} brief />
      <OnlyAnonymous report={report} />
      {!isProgram && (
        <Card>
          <Course report={report} figure="launches" />
          <p className="mt-3 text-muted text-xs">{t('zone', { zone: report.timeline.timeZone })}</p>
        </Card>
      )}
    </Section>
  );
}
