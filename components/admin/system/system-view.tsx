'use client';

import { ListChecks } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { Bytes } from '@/components/ui/bytes';
import { Card, Section } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { Stat, StatGrid } from '@/components/ui/stat';
import { type Column, Table } from '@/components/ui/table/table';
import { jobStates } from '@/server/admin/system/vocabulary';
import type { Outputs } from '@/server/entry/console/types';
import { AnalyticsAlert, AnalyticsStore } from './analytics-store';
import { FailedJobs } from './failed-jobs';
import { WorkerAlert } from './system-alerts';
import { useSystem } from './use-system';
import { useTaskName } from './use-task-name';

type System = Outputs['system']['get'];
type Depth = System['queue'][number];

export function SystemView() {
  const t = useTranslations('platform.system');
  const format = useFormatter();
  const { system, total } = useSystem();

  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />

      <WorkerAlert />
      <AnalyticsAlert />

      <StatGrid>
        {jobStates.map((state) => (
          <Stat key={state} label={t(`states.${state}`)} value={format.number(total(state))} />
        ))}
      </StatGrid>

      <Queue depths={system.queue} />
      <FailedJobs />
      <Installation system={system} />
      <AnalyticsStore />
    </>
  );
}

function Queue({ depths }: { depths: Depth[] }) {
  const t = useTranslations('platform.system');
  const format = useFormatter();
  const nameOf = useTaskName();

  const counts = jobStates.map(
    (state): Column<Depth> => ({
      header: t(`states.${state}`),
      cell: (depth) => format.number(depth[state]),
      align: 'end',
      hideBelow: state === 'waiting' ? undefined : 'sm',
    }),
  );

  return (
    <Section title={t('queue')}>
      <Table
        label={t('queue')}
        rows={depths}
        rowKey={({ task }) => task}
        empty={
          <EmptyState
            icon={<ListChecks />}
            title={t('queueEmpty')}
            description={t('queueEmptyHint')}
          />
        }
        columns={[
          { header: t('job'), cell: ({ task }) => nameOf(task) },
          ...counts,
          {
            header: t('longestWait'),
            cell: ({ waiting, waitSeconds }) =>
              waiting ? t('seconds', { seconds: waitSeconds }) : '—',
            align: 'end',
          },
        ]}
      />
    </Section>
  );
}

function Installation({ system }: { system: System }) {
  const t = useTranslations('platform.system');
  const { version, database, bucket, cdnUrl, hasMetrics } = system;

  return (
    <Card title={t('installation')}>
      <DescriptionList
        items={[
          { label: t('version'), value: `Atrium ${version}` },
          {
            label: t('database'),
            value: t(database.isEmbedded ? 'embedded' : 'external', { version: database.version }),
          },
          { label: t('databaseSize'), value: <Bytes value={database.bytes} /> },
          { label: t('files'), value: bucket ? t('inBucket', { bucket }) : t('inFolder') },
          { label: t('cdn'), value: cdnUrl ?? t('off', { setting: 'ATRIUM_CDN_URL' }) },
          {
            label: t('metrics'),
            value: hasMetrics ? t('metricsOn') : t('off', { setting: 'ATRIUM_METRICS_TOKEN' }),
          },
        ]}
      />
    </Card>
  );
}
