'use client';

import { useSuspenseQuery } from '@tanstack/react-query';
import { useFormatter, useTranslations } from 'next-intl';
import { TimeSeries } from '@/components/core/charts/time-series';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { Stat, StatGrid } from '@/components/ui/stat';
import { Table } from '@/components/ui/table/table';
import { usePolicyText } from './use-policy-text';
import { useSpan } from './use-span';

const dayMs = 86_400_000;
const outcomes = ['approved', 'automatic', 'rejected'] as const;

export function FiguresView({ superappId }: { superappId: string }) {
  const t = useTranslations('submissions.figures');
  const format = useFormatter();
  const span = useSpan();
  const { textOf } = usePolicyText();
  const figures = useSuspenseQuery(useTRPC().submissions.figures.queryOptions({ superappId })).data;

  const { waiting, days, automatic, medianWaitMs, longWaitMs } = figures;
  const byPeople = figures.approved + figures.rejected;
  const share = (count: number, of: number) =>
    of > 0 ? format.number(count / of, { style: 'percent' }) : null;
  const none = <p className="p-5 text-muted">{t('none')}</p>;

  return (
    <>
      <StatGrid>
        <Stat
          label={t('waiting')}
          value={format.number(waiting.count)}
          hint={t('overdue', { count: waiting.overdue })}
        />
        <Stat
          label={t('medianWait')}
          value={medianWaitMs === null ? null : span(medianWaitMs)}
          hint={longWaitMs !== null && t('longWait', { time: span(longWaitMs) })}
        />
        <Stat
          label={t('inTime')}
          value={share(figures.inTime, byPeople)}
          hint={t('target', { time: span(figures.targetMs) })}
        />
        <Stat
          label={t('decided')}
          value={format.number(byPeople + automatic)}
          hint={t('ofThemAutomatic', { count: automatic })}
        />
      </StatGrid>

      <Card title={t('throughput')} description={t('period')}>
        <TimeSeries
          label={t('throughput')}
          grain="day"
          shape="bars"
          whole
          times={days.map(({ day }) => day * dayMs)}
          series={outcomes.map((name) => ({
            name: t(name),
            tone: name === 'rejected' ? 'danger' : undefined,
            values: days.map((day) => day[name]),
          }))}
          format={(value) => format.number(value)}
        />
      </Card>

      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <Card flush title={t('reasons')}>
          <Table
            label={t('reasons')}
            rows={figures.reasons.map((row) => ({ ...row, id: row.reason ?? '' }))}
            empty={none}
            columns={[
              {
                header: t('reason'),
                cell: ({ reason }) => (
                  <span className="wrap-anywhere whitespace-normal">
                    {reason ? textOf(reason) : t('ownWords')}
                  </span>
                ),
              },
              { header: t('rejected'), align: 'end', cell: ({ count }) => format.number(count) },
            ]}
          />
        </Card>
        <Card flush title={t('reviewers')}>
          <Table
            label={t('reviewers')}
            rows={figures.reviewers}
            empty={none}
            columns={[
              { header: t('reviewer'), cell: ({ name }) => name },
              { header: t('approved'), align: 'end', cell: (row) => format.number(row.approved) },
              { header: t('rejected'), align: 'end', cell: (row) => format.number(row.rejected) },
              {
                header: t('medianWait'),
                align: 'end',
                hideBelow: 'sm',
                cell: (row) => span(row.medianWaitMs ?? 0),
              },
            ]}
          />
        </Card>
      </div>
    </>
  );
}
