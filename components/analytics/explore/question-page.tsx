import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { FilterBar } from '@/components/analytics/usage/filter-bar';
import { UpgradeNote } from '@/components/analytics/usage/upgrade-note';
import { useReport, useReportInput } from '@/components/core/reports/use-report';

type Props = {
  appid: string;
  /** The start of the time that the page's answer covers. */
  from: Date | undefined;
  children: ReactNode;
};

/** What the pages on events, funnels and requests share: the filters above, and the small print below. */
export function QuestionPage({ appid, from, children }: Props) {
  const t = useTranslations('analytics');
  const subject = { appid };
  const choices = useReport('filters', { subject, input: {} }).data;

  return (
    <>
      <FilterBar subject={subject} input={useReportInput()} choices={choices} />
      {from && <UpgradeNote about="questions" since={choices?.upgradedOn} from={from} />}
      {children}
      {choices && (
        <div className="grid gap-1 text-muted text-xs">
          <p>{t('zone', { zone: choices.timeZone })}</p>
          {choices.hasSampleTraffic && <p>{t('sample')}</p>}
        </div>
      )}
    </>
  );
}
