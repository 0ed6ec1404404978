'use client';

import { useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { Flag, Star } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card, Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { useListState } from '@/components/ui/table/use-list-state';
import { RequestStatusBadge } from '@/components/workflow/review/request-status';
import { paths } from '@/server/core/console-paths';
import type { complaintCategories } from '@/server/devices/feedback/vocabulary';
import { complaintList, ratingList } from './feedback-lists';

type Props = {
  appid: string;
  /** On a case's own page, whose complaints alone are listed. */
  requestId?: string;
};

export function FeedbackView({ appid, requestId }: Props) {
  const t = useTranslations('feedback');
  const { latestCase, ...summary } = useSuspenseQuery(
    useTRPC().feedback.summary.queryOptions({ appid }),
  ).data;
  const status = latestCase?.status;

  return (
    <>
      {!requestId && latestCase && (status === 'pending' || status === 'approved') && (
        <Callout
          tone="warning"
          title={t(`case.${status}`)}
          action={<Button href={paths.request(latestCase.id)}>{t('case.open')}</Button>}
        >
          <p className="whitespace-pre-wrap">{latestCase.answer}</p>
        </Callout>
      )}
      <Complaints appid={appid} requestId={requestId} />
      <Section title={t('ratings')}>
        <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[18rem_minmax(0,1fr)]">
          <Spread {...summary} />
          <Ratings appid={appid} />
        </div>
      </Section>
    </>
  );
}

type SpreadProps = {
  average: number | null;
  count: number;
  byStars: { stars: number; count: number }[];
};

function Spread({ average, count, byStars }: SpreadProps) {
  const t = useTranslations('feedback');
  const format = useFormatter();

  return (
    <Card>
      <p className="font-semibold text-2xl tabular-nums">
        {average === null
          ? '—'
          : format.number(average, { minimumFractionDigits: 1, maximumFractionDigits: 1 })}
      </p>
      <p className="mb-3 text-compact text-muted">{t('outOf', { count })}</p>
      {byStars.map((row) => (
        <p
          key={row.stars}
          className="grid grid-cols-[3.5rem_1fr_3rem] items-center gap-2 py-0.5 text-compact"
        >
          {t('stars', { stars: row.stars })}
          <span className="h-1.5 rounded-full bg-subtle">
            <span
              className="block h-full rounded-full bg-accent-solid"
              style={{ width: `${(100 * row.count) / (count || 1)}%` }}
            />
          </span>
          <span className="text-right text-muted tabular-nums">{format.number(row.count)}</span>
        </p>
      ))}
    </Card>
  );
}

function Words({ title, text }: { title: string; text: string }) {
  return (
    <div className="wrap-anywhere whitespace-pre-wrap">
      <p className="font-medium">{title}</p>
      {text}
    </div>
  );
}

function Ratings({ appid }: Props) {
  const t = useTranslations('feedback');
  const list = useListState(ratingList);
  const query = useQuery(useTRPC().feedback.ratings.queryOptions({ appid, ...list.input }));

  return (
    <DataTable
      label={t('ratings')}
      list={list}
      query={query}
      search={t('searchRatings')}
      filters={{
        stars: {
          label: t('starsFilter'),
          options: (stars: string) => t('stars', { stars: Number(stars) }),
        },
      }}
      columns={[
        {
          header: t('rating'),
          cell: ({ stars, text }) => <Words title={t('stars', { stars })} text={text} />,
        },
        { header: t('version'), cell: (row) => row.version, hideBelow: 'sm' },
        { header: t('when'), cell: (row) => <RelativeTime value={row.createdAt} />, align: 'end' },
      ]}
      empty={<EmptyState icon={<Star />} title={t('noRatings')} description={t('noRatingsHint')} />}
    />
  );
}

function Complaints({ appid, requestId }: Props) {
  const t = useTranslations('feedback');
  const list = useListState(complaintList);
  const query = useQuery(
    useTRPC().feedback.complaints.queryOptions({ appid, requestId, ...list.input }),
  );
  const nameOf = (category: (typeof complaintCategories)[number]) => t(`categories.${category}`);

  return (
    <Section title={t('complaints')}>
      <DataTable
        label={t('complaints')}
        list={list}
        query={query}
        search={t('searchComplaints')}
        filters={{ category: { label: t('category'), options: nameOf } }}
        columns={[
          {
            header: t('complaint'),
            cell: ({ category, text }) => <Words title={nameOf(category)} text={text} />,
          },
          { header: t('version'), cell: (row) => row.version, hideBelow: 'md' },
          {
            header: t('status'),
            cell: (row) => <RequestStatusBadge type="feedback" status={row.status} />,
            hideBelow: 'sm',
          },
          {
            header: t('when'),
            cell: (row) => <RelativeTime value={row.createdAt} />,
            align: 'end',
          },
        ]}
        empty={
          <EmptyState
            icon={<Flag />}
            title={t('noComplaints')}
            description={t(requestId ? 'fromRatings' : 'noComplaintsHint')}
          />
        }
      />
    </Section>
  );
}
