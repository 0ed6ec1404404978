'use client';

import { useTranslations } from 'next-intl';
import type { Subject } from '@/components/core/reports/report-input';
import { useReport, useReportInput } from '@/components/core/reports/use-report';
import { Callout } from '@/components/ui/callout';
import { BelowFirstScreen } from '@/components/ui/first-screen';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { SpreadCards, TopPagesCard } from './audience-cards';
import { CrashRateCard } from './crash-rate-card';
import { FilterBar } from './filter-bar';
import { LastHourCard } from './last-hour-card';
import { Loaded } from './loaded';
import { NoTraffic } from './no-traffic';
import { Rankings } from './rankings';
import { ReachCards } from './reach-cards';
import { RetentionCard } from './retention-card';
import { SessionsCard } from './sessions-card';
import { OnlyAnonymous, SignInSplit } from './sign-in-split';
import { SourcesCard } from './sources-card';
import { StartCard } from './start-card';
import { TrafficCards } from './traffic-cards';
import { TrafficStats } from './traffic-stats';
import { UpgradeNote } from './upgrade-note';
import { VersionCards } from './version-cards';

type Props = { subject: Subject; isUnreleased?: boolean };

export function AnalyticsView({ subject, isUnreleased }: Props) {
  const t = useTranslations('analytics');
  const errorMessage = useErrorMessage();

  const input = useReportInput();
  const props = { subject, input };
  const overview = useReport('overview', props);
  const choices = useReport('filters', { subject, input: {} }).data;

  const isProgram = 'appid' in subject;
  const isFiltered = !!(input.version || input.platform || input.container || input.audience);
  const empty = <NoTraffic subject={subject} isFiltered={isFiltered} isUnreleased={isUnreleased} />;

  return (
    <>
      <FilterBar {...props} choices={choices} shown={overview.data} canExport />

      {overview.error && overview.data && (
        <Callout tone="warning" role="alert">
          {errorMessage(overview.error)}
        </Callout>
      )}

      <Loaded query={overview}>
        {(report) =>
          report.current.totals.launches + report.current.totals.activeDevices === 0 ? (
            empty
          ) : (
            <>
              {choices?.hasSampleTraffic && <Callout tone="neutral">{t('sample')}</Callout>}
              <OnlyAnonymous report={report} />
              <div className="grid gap-2">
                <TrafficStats {...props} report={report} />
                <p className="text-muted text-xs">
                  {t('zone', { zone: report.timeline.timeZone })}
                </p>
                <UpgradeNote
                  about="devices"
                  since={report.current.devicesSince}
                  from={report.from}
                />
              </div>

              <div className="grid gap-4 lg:grid-cols-2">
                <TrafficCards report={report} />
                <CrashRateCard {...props} report={report} />
                <LastHourCard {...props} />
              </div>

              <BelowFirstScreen>
                {!input.audience && <SignInSplit report={report} />}

                <div className="grid gap-4 lg:grid-cols-2">
                  <ReachCards {...props} />
                  <SourcesCard {...props} />
                  <SessionsCard {...props} />
                </div>
                <UpgradeNote about="launches" since={choices?.upgradedOn} from={report.from} />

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
