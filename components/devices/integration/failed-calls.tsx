import { useSuspenseQuery } from '@tanstack/react-query';
import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';

type FailedCall = Outputs['integration']['failedCalls'][number];

const shownAtFirst = 5;

export function FailedCalls({ appid }: { appid: string }) {
  const t = useTranslations('integration.failures');
  const format = useFormatter();
  const [showsAll, setShowsAll] = useState(false);

  const calls = useSuspenseQuery(
    useTRPC().integration.failedCalls.queryOptions({ appid }, { refetchInterval: 5000 }),
  ).data;
  const shown = showsAll ? calls : calls.slice(0, shownAtFirst);

  return (
    <Card
      flush
      title={t('title')}
      description={t('description')}
      footer={
        shown.length < calls.length && (
          <Button size="sm" onClick={() => setShowsAll(true)}>
            {t('showAll', { count: calls.length })}
          </Button>
        )
      }
    >
      <Table
        label={t('title')}
        rows={shown}
        rowKey={({ endpoint, code }) => `${endpoint} ${code}`}
        empty={<p className="bg-canvas px-4 py-3 text-compact text-muted sm:px-5">{t('none')}</p>}
        columns={[
          { header: t('call'), cell: (call) => <CallCell call={call} /> },
          {
            header: t('count'),
            align: 'end',
            hideBelow: 'sm',
            className: 'tabular-nums',
            cell: ({ count }) => format.number(count),
          },
          { header: t('last'), cell: ({ lastAt }) => <RelativeTime value={lastAt} /> },
        ]}
      />
    </Card>
  );
}

function CallCell({ call }: { call: FailedCall }) {
  const { endpoint, errcode, code, cause, address } = call;
  const t = useTranslations('integration.failures');
  const read = useReaderText();

  return (
    <div className="flex flex-col gap-0.5 py-1">
      <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <Badge tone="danger">{errcode ?? code}</Badge>
        <code className="font-medium">{endpoint.replace('/device/v1/programs/:appid', '')}</code>
        <span className="text-muted text-xs">
          {address ? t('fromAddress', { address }) : t('fromDevice')}
        </span>
      </span>
      <p>{read(cause)}</p>
    </div>
  );
}
