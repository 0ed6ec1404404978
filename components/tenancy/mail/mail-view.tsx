'use client';

import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { Mail, Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useAction } from '@/components/ui/use-action';
import type { MailStatus } from '@/server/tenancy/mail/vocabulary';
import { mailList } from './mail-list';

const tones = {
  queued: 'info',
  retrying: 'warning',
  sent: 'success',
  failed: 'danger',
  skipped: 'neutral',
} as const;

export function MailView() {
  const t = useTranslations('mail');
  const trpc = useTRPC();
  const list = useListState(mailList);
  const { busy, run } = useAction();

  const sendTest = useMutation(trpc.mail.sendTest.mutationOptions());
  const mails = useQuery(
    trpc.mail.list.queryOptions(list.input, {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        state.data?.items.some(({ status }) => status === 'queued') ? 2000 : 30_000,
    }),
  );
  const server = mails.data?.server;

  return (
    <>
      <PageHeader
        title={t('title')}
        description={server ? t('sentThrough', server) : t('description')}
        actions={
          <Button
            icon={<Send />}
            loading={busy}
            unavailable={server === null && t('off')}
            onClick={() => run(() => sendTest.mutateAsync({}), t('testQueued'))}
          >
            {t('sendTest')}
          </Button>
        }
      />

      {server === null && (
        <Callout tone="info" title={t('off')}>
          {t('offHint')}
        </Callout>
      )}

      <DataTable
        label={t('title')}
        list={list}
        query={mails}
        search={t('search')}
        filters={{
          status: { label: t('status'), options: (status: MailStatus) => t(`statuses.${status}`) },
        }}
        columns={[
          {
            header: t('recipient'),
            cell: ({ recipient, kind, problem, cause }) => (
              <>
                <TitleCell title={recipient} subtitle={t(`kinds.${kind}`)} />
                {problem && (
                  <div className="whitespace-normal break-words text-xs">
                    {cause && <p className="text-danger">{t(`causes.${cause}`)}</p>}
                    <p className={cause ? 'text-muted' : 'text-danger'}>{problem}</p>
                  </div>
                )}
              </>
            ),
          },
          {
            header: t('status'),
            folds: true,
            cell: ({ status }) => (
              <StatusBadge tone={tones[status]}>{t(`statuses.${status}`)}</StatusBadge>
            ),
          },
          {
            header: t('created'),
            hideBelow: 'sm',
            cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
          },
          {
            header: t('retry'),
            hideHeader: true,
            cell: ({ id, status }) =>
              (status === 'failed' || status === 'retrying') && <Retry mailId={id} />,
          },
        ]}
        empty={<EmptyState icon={<Mail />} title={t('none')} description={t('noneHint')} />}
      />
    </>
  );
}

function Retry({ mailId }: { mailId: string }) {
  const t = useTranslations('mail');
  const { busy, run } = useAction();
  const retry = useMutation(useTRPC().mail.retry.mutationOptions());

  return (
    <Button size="sm" loading={busy} onClick={() => run(() => retry.mutateAsync({ mailId }))}>
      {t('retry')}
    </Button>
  );
}
