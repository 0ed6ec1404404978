'use client';

import { useQuery } from '@tanstack/react-query';
import { Puzzle } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { ProgramIcon } from '@/components/ui/avatar';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { directoryList } from './plugin-lists';

/** `placeId` is a superapp's or a team's. Both see all of the superapp's plug-ins. */
export function Directory({ placeId }: { placeId: string }) {
  const t = useTranslations('plugins');
  const format = useFormatter();
  const list = useListState(directoryList);
  const query = useQuery(useTRPC().plugins.directory.queryOptions({ placeId, ...list.input }));

  return (
    <>
      <PageHeader title={t('title')} description={t('directory.description')} />
      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={t('directory.search')}
        columns={[
          {
            header: t('plugin'),
            cell: ({ name, icon, description }) => (
              <TitleCell
                icon={<ProgramIcon name={name} src={iconPath(icon)} />}
                title={name}
                subtitle={description}
              />
            ),
          },
          { header: t('team'), cell: ({ teamName }) => teamName, hideBelow: 'sm' },
          {
            header: t('users'),
            align: 'end',
            className: 'tabular-nums',
            hideBelow: 'sm',
            cell: ({ users }) => format.number(users),
          },
        ]}
        rowHref={({ id }) => `${paths.plugins(placeId)}/${id}`}
        empty={
          <EmptyState
            icon={<Puzzle />}
            title={t('directory.none')}
            description={t('directory.noneHint')}
          />
        }
      />
    </>
  );
}
