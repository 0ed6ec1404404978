'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { CircleCheck, RotateCw } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { failedJobList } from '@/components/admin/platform/lists';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { useListState } from '@/components/ui/table/use-list-state';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';
import { useTaskName } from './use-task-name';

type Job = Outputs['system']['failedJobs']['items'][number];

export function FailedJobs() {
  const t = useTranslations('platform.system');
  const trpc = useTRPC();
  const nameOf = useTaskName();
  const messageOf = useErrorMessage();

  const list = useListState(failedJobList);
  const query = useQuery(
    trpc.system.failedJobs.queryOptions(list.input, { refetchInterval: 5000 }),
  );

  const feedback = {
    onSuccess: ({ count }: { count: number }) => void toast.success(t('retried', { count })),
    onError: (error: unknown) => void toast.error(messageOf(error)),
  };
  const retry = useMutation(trpc.system.retryJob.mutationOptions(feedback));
  const retryAll = useMutation(trpc.system.retryAllJobs.mutationOptions(feedback));

  const describe = ({ id, task, lastError }: Job) => (
    <>
      <div className="font-medium">{t('numbered', { name: nameOf(task), id: String(id) })}</div>
      <div className="text-muted text-xs">{lastError}</div>
    </>
  );

  function nextAttempt({ state, runAt }: Job) {
    if (state === 'failed') return <Badge tone="danger">{t('states.failed')}</Badge>;
    return state === 'waiting' ? (
      <Badge>{t('states.waiting')}</Badge>
    ) : (
      <RelativeTime value={runAt} />
    );
  }

  const retryButton = ({ id }: Job) => (
    <Button
      size="sm"
      aria-label={t('retryNamed', { id: String(id) })}
      loading={retry.isPending && retry.variables.job === id}
      onClick={() => retry.mutate({ job: id })}
    >
      {t('retry')}
    </Button>
  );

  const hasAny = Boolean(query.data?.items.length);

  return (
    <Section
      title={t('failedJobs')}
      description={t('failedHint')}
      actions={
        hasAny && (
          <Button
            icon={<RotateCw />}
            loading={retryAll.isPending}
            onClick={() => retryAll.mutate({})}
          >
            {t('retryAll')}
          </Button>
        )
      }
    >
      <DataTable
        label={t('failedJobs')}
        list={list}
        query={query}
        search={t('search')}
        rowKey={({ id }) => String(id)}
        empty={<EmptyState icon={<CircleCheck />} title={t('noneFailed')} />}
        columns={[
          { header: t('job'), cell: describe },
          {
            header: t('attempts'),
            cell: ({ attempts, maxAttempts }) => t('attemptsOf', { attempts, most: maxAttempts }),
            className: 'whitespace-nowrap',
            hideBelow: 'md',
          },
          { header: t('nextAttempt'), cell: nextAttempt, hideBelow: 'sm' },
          { header: t('actions'), hideHeader: true, cell: retryButton },
        ]}
      />
    </Section>
  );
}
