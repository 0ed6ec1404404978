import type { UseQueryResult } from '@tanstack/react-query';
import { ArrowLeft, SearchX } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Loaded } from '@/components/analytics/usage/loaded';
import { useUnits } from '@/components/core/i18n/use-units';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { EmptyState } from '@/components/ui/empty-state';
import { readFailure } from '@/components/ui/failure';
import { keptTraceDays, type TraceOrigin } from '@/server/analytics/traces/vocabulary';

type FrameProps<Data> = {
  back: { label: string; href: string };
  query: UseQueryResult<Data, unknown>;
  children: (data: Data) => ReactNode;
};

/** A page on one launch or one occurrence. A link to it outlives what it shows. */
export function TraceFrame<Data>({ back, query, children }: FrameProps<Data>) {
  const t = useTranslations('logs');
  const failure = readFailure(query.error);
  const isGone = failure.kind === 'refused' && failure.code === 'not_found';

  return (
    <>
      <Button
        size="sm"
        variant="ghost"
        icon={<ArrowLeft />}
        href={back.href}
        className="-mb-3 self-start"
      >
        {back.label}
      </Button>

      {isGone ? (
        <Card flush>
          <EmptyState
            icon={<SearchX />}
            title={t('gone')}
            description={t('goneHint', { days: keptTraceDays })}
          />
        </Card>
      ) : (
        <Loaded query={query}>{children}</Loaded>
      )}
    </>
  );
}

type FactsProps = { trace: TraceOrigin & { supportCode: string }; at: Date | undefined };

export function TraceFacts({ trace, at }: FactsProps) {
  const t = useTranslations();
  const format = useFormatter();
  const { label, platform } = useUnits();
  const supportCode = t('logs.supportCode');

  return (
    <DescriptionList
      layout="grid"
      items={[
        {
          label: t('logs.time'),
          value: at && (
            <time suppressHydrationWarning dateTime={at.toISOString()}>
              {format.dateTime(at, { dateStyle: 'medium', timeStyle: 'long' })}
            </time>
          ),
        },
        { label: t('analytics.filters.version'), value: label(trace.version) },
        { label: t('analytics.filters.platform'), value: platform(trace.platform) },
        { label: t('analytics.filters.container'), value: label(trace.container) },
        { label: t('logs.sender'), value: t(trace.signedIn ? 'logs.signedIn' : 'logs.anonymous') },
        {
          label: supportCode,
          value: <CopyField inline value={trace.supportCode} label={supportCode} />,
        },
      ]}
    />
  );
}
