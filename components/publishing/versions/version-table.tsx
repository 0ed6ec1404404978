'use client';

import { useQuery } from '@tanstack/react-query';
import { Package } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { pollingFor } from '@/components/tenancy/programs/polling';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Bytes } from '@/components/ui/bytes';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { paths } from '@/server/core/console-paths';
import type { VersionStatus } from '@/server/publishing/versions/vocabulary';
import { FindingCounts } from './finding-counts';
import { UploadVersion } from './upload/upload-version';
import { versionList } from './version-list';
import { stateOf } from './version-state';
import { VersionStatusBadge } from './version-status';

export function VersionTable({ appid }: { appid: string }) {
  const t = useTranslations('versions');
  const program = useProgram(appid);
  const sortLabels = useSortLabels();
  const list = useListState(versionList);
  const query = useQuery(
    useTRPC().versions.list.queryOptions(
      { appid, ...list.input },
      { refetchInterval: ({ state }) => pollingFor(state.data?.items) },
    ),
  );

  return (
    <DataTable
      label={t('title')}
      list={list}
      query={query}
      search={t('search')}
      filters={{
        status: { label: t('status'), options: (status: VersionStatus) => t(`states.${status}`) },
      }}
      sortLabels={sortLabels}
      columns={[
        {
          header: t('version'),
          cell: (row) => <TitleCell title={row.version} subtitle={row.description} />,
          className: 'max-w-80',
        },
        {
          header: t('status'),
          cell: (row) => <VersionStatusBadge state={stateOf(row, program)} />,
        },
        {
          header: t('findings.title'),
          cell: ({ status, errorCount, warningCount }) =>
            status !== 'checking' && <FindingCounts errors={errorCount} warnings={warningCount} />,
          hideBelow: 'md',
        },
        {
          header: t('sizes.main'),
          cell: ({ mainPackageSize: size }) => size !== null && <Bytes value={size} />,
          align: 'end',
          hideBelow: 'lg',
        },
        { header: t('uploadedBy'), cell: (row) => row.uploadedBy, hideBelow: 'lg' },
        {
          header: t('uploaded'),
          cell: (row) => <RelativeTime value={row.createdAt} />,
          align: 'end',
          hideBelow: 'sm',
        },
      ]}
      rowHref={(row) => paths.version(appid, row.id)}
      empty={
        <EmptyState
          icon={<Package />}
          title={t('none')}
          description={t('noneHint')}
          action={<UploadVersion program={program} variant="primary" />}
        />
      }
    />
  );
}
