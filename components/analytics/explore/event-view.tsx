import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ArrowLeft } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Loaded } from '@/components/analytics/usage/loaded';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useUnits } from '@/components/core/i18n/use-units';
import { type Report, useReportInput } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { Select } from '@/components/ui/input';
import { Stat, StatGrid } from '@/components/ui/stat';
import { Table } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { maxPropertyValues } from '@/server/analytics/explore/vocabulary';
import { QuestionPage } from './question-page';
import { eventList } from './question-params';
import { useTallyColumns } from './use-tally-columns';

type Props = { appid: string; name: string };

function useEvent({ appid, name }: Props, property: string | undefined) {
  const input = { appid, name, ...useReportInput(), ...(property && { property }) };

  return useQuery(
    useTRPC().programAnalytics.event.queryOptions(input, { placeholderData: keepPreviousData }),
  );
}

export function EventView(props: Props) {
  const t = useTranslations('explore.events');
  const query = useEvent(props, useListState(eventList).input.property);
  const allEvents = `?${new URLSearchParams(useReportInput())}`;

  return (
    <QuestionPage appid={props.appid} from={query.data?.from}>
      <Section
        title={props.name}
        actions={
          <Button size="sm" icon={<ArrowLeft />} href={allEvents}>
            {t('all')}
          </Button>
        }
      >
        <Loaded query={query}>
          {(event) => (
            <div className="grid grid-cols-1 gap-4">
              <EventFigures event={event} />
              {event.count > 0 && <Breakdown {...props} properties={event.properties} />}
            </div>
          )}
        </Loaded>
      </Section>
    </QuestionPage>
  );
}

function EventFigures({ event }: { event: Report<'event'> }) {
  const t = useTranslations('explore.events');
  const { count, compact, percent } = useUnits();
  const hasAny = event.count > 0;

  return (
    <>
      <StatGrid>
        <Stat label={t('count')} value={count(event.count)} />
        <Stat label={t('devices')} value={count(event.devices)} />
        <Stat
          label={t('perDevice')}
          value={count(hasAny ? Math.round((10 * event.count) / event.devices) / 10 : null)}
        />
        <Stat label={t('signedIn')} value={percent(hasAny ? event.signedIn / event.count : null)} />
      </StatGrid>

      <Card title={t('byDay')}>
        <TimeSeries
          label={t('byDay')}
          grain="day"
          times={event.times}
          series={[
            { name: t('count'), values: event.dailyCounts.map((value) => value || null) },
            { name: t('devices'), values: event.dailyDevices.map((value) => value || null) },
          ]}
          format={count}
          formatTick={compact}
          whole
        />
      </Card>
    </>
  );
}

function Breakdown({ properties, ...props }: Props & { properties: string[] }) {
  const t = useTranslations('explore.events');
  const { percent } = useUnits();
  const tallies = useTallyColumns();
  const list = useListState(eventList);
  const property = list.input.property ?? properties[0];
  const query = useEvent(props, property);

  if (!property) return <Card title={t('breakdown')} description={t('noProperties')} />;

  const choices = [...new Set([...properties, property])];
  const isCut = query.data?.breakdown.length === maxPropertyValues;

  return (
    <Card
      flush
      title={t('breakdown')}
      footer={isCut && t('cut', { max: maxPropertyValues })}
      actions={
        <Select
          aria-label={t('property')}
          className="w-44"
          value={property}
          options={choices.map((value) => ({ value, label: value }))}
          onChange={(event) => list.set('property', event.target.value)}
        />
      }
    >
      <Loaded query={query}>
        {({ breakdown, count }) => (
          <Table
            label={t('breakdown')}
            rows={query.isPlaceholderData ? undefined : breakdown}
            columns={[
              {
                header: t('value'),
                cell: ({ value }) =>
                  value === null || value === '' ? (
                    <span className="text-muted">{t(value === null ? 'notSet' : 'emptyText')}</span>
                  ) : (
                    String(value)
                  ),
              },
              { header: t('share'), cell: (row) => percent(row.count / count), align: 'end' },
              ...tallies,
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
