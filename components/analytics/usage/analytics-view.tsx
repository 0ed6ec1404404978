'use client';

import { useSearchParams } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { parseReportInput, type Subject } from '@/components/core/reports/report-input';
import { useReport } from '@/components/core/reports/use-report';
import { Callout } from '@/components/ui/callout';
import { BelowFirstScreen } from '@/components/ui/first-screen';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { SpreadCards, TopPagesCard } from './audience-cards';
import { FilterBar } from './filter-bar';
import { LastHourCard } from './last-hour-card';
import { Loaded } from './loaded';
import { NoTraffic } from './no-traffic';
import { Rankings } from './rankings';
import { RetentionCard } from './retention-card';
import { StartCard } from './start-card';
import { TrafficCards } from './traffic-cards';
import { TrafficStats } from './traffic-stats';
import { VersionCards } from './version-cards';

type Props = { subject: Subject; isUnreleased?: boolean };

export function AnalyticsView({ subject, isUnreleased }: Props) {
  const t = useTranslations('analytics');
  const errorMessage = useErrorMessage();

  const input = parseReportInput(Object.fromEntries(useSearchParams()));
  const props = { subject, input };
  const overview = useReport('overview', props);
  const choices = useReport('filters', { subject, input: {} }).data;

  const isProgram = 'appid' in subject;
  const isFiltered = !!(input.version || input.platform || input.container);
  const empty = <NoTraffic subject={subject} isFiltered={isFiltered} isUnreleased={isUnreleased} />;

  return (
    <>
      <FilterBar {...props} choices={choices} shown={overview.data} />

      {overview.error && overview.data && (
        <Callout tone="warning" role="alert">
          {errorMessage(overview.error)}
        </Callout>
      )}

      <Loaded query={overview}>
        {(report) =>
          report.current.totals.activeDevices === 0 ? (
            empty
          ) : (
            <>
              {choices?.hasSampleTraffic && <Callout tone="neutral">{t('sample')}</Callout>}
              <div className="grid gap-2">
                <TrafficStats report={report} />
                <p className="text-muted text-xs">
                  {t('zone', { zone: report.timeline.timeZone })}
                </p>
              </div>

              <div className="grid gap-4 lg:grid-cols-2">
                <TrafficCards report={report} />
                <LastHourCard {...props} />
              </div>

              <BelowFirstScreen>
                <StartCard report={report} />
                {isProgram ? <VersionCards {...props} /> : <Rankings {...props} />}
                <RetentionCard {...props} />

                <div className="grid gap-4 lg:grid-cols-[repeat(auto-fit,minmax(16rem,1fr))]">
                  {isProgram && <TopPagesCard {...props} />}
                  <SpreadCards {...props} />
                </div>
              </BelowFirstScreen>
            </>
          )
        }
      </Loaded>
    </>
  );
}
