'use client';

import { MousePointerClick, SearchX } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Loaded } from '@/components/analytics/usage/loaded';
import { type Report, useReport, useReportInput } from '@/components/core/reports/use-report';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchInput } from '@/components/ui/search-input';
import { Table } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { maxEventNames } from '@/server/analytics/explore/vocabulary';
import { EventView } from './event-view';
import { QuestionPage } from './question-page';
import { eventList } from './question-params';
import { useTallyColumns } from './use-tally-columns';

const example = "wx.reportEvent('add_to_cart', { product: 'oolong' });";

export function EventsView({ appid }: { appid: string }) {
  const { event } = useListState(eventList).input;
  return event ? <EventView key={event} appid={appid} name={event} /> : <AllEvents appid={appid} />;
}

function AllEvents({ appid }: { appid: string }) {
  const t = useTranslations('explore.events');
  const query = useReport('events', { subject: { appid }, input: useReportInput() });

  return (
    <QuestionPage appid={appid} from={query.data?.from}>
      <Loaded query={query}>
        {({ items }) =>
          items.length > 0 ? (
            <EventTable items={items} />
          ) : (
            <Card flush>
              <EmptyState
                icon={<MousePointerClick />}
                title={t('none')}
                description={t('noneHint')}
                action={<CodeBlock code={example} wraps className="text-left" />}
              />
            </Card>
          )
        }
      </Loaded>
    </QuestionPage>
  );
}

function EventTable({ items }: Pick<Report<'events'>, 'items'>) {
  const t = useTranslations('explore.events');
  const noMatch = useTranslations('ui.table')('noMatch');
  const input = useReportInput();
  const list = useListState(eventList);
  const search = list.input.search?.toLowerCase() ?? '';

  return (
    <Card
      flush
      title={t('title')}
      description={t('hint')}
      footer={items.length === maxEventNames && t('cut', { max: maxEventNames })}
      actions={
        <SearchInput
          label={t('search')}
          value={list.typed('search')}
          onSearch={(text) => list.set('search', text)}
        />
      }
    >
      <Table
        label={t('title')}
        rows={items.filter(({ name }) => name.toLowerCase().includes(search))}
        rowKey={({ name }) => name}
        rowHref={({ name }) => `?${new URLSearchParams({ ...input, event: name })}`}
        columns={[{ header: t('event'), cell: ({ name }) => name }, ...useTallyColumns()]}
        empty={<EmptyState icon={<SearchX />} title={noMatch} />}
      />
    </Card>
  );
}
