'use client';

import { useQuery } from '@tanstack/react-query';
import { Building2 } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { ProgramIcon } from '@/components/ui/avatar';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { ApplicationLink } from './application-link';
import { CreateTeam } from './create-team';
import { teamList } from './team-list';

const tones = {
  pending: 'warning',
  admitted: 'success',
  rejected: 'danger',
  withdrawn: 'neutral',
} as const;

export function TeamsView({ superappId }: { superappId: string }) {
  const t = useTranslations('teams');
  const nav = useTranslations('shell.nav');
  const format = useFormatter();
  const { roles, applicationLink } = useSuperapp(superappId);

  const list = useListState(teamList);
  const teams = useQuery(useTRPC().teams.list.queryOptions({ superappId, ...list.input }));
  const statusName = (status: keyof typeof tones) => t(`statuses.${status}`);

  return (
    <>
      <PageHeader
        title={nav('teams')}
        description={t('description')}
        actions={<CreateTeam superappId={superappId} allowed={can(roles, 'team.create')} />}
      />

      {can(roles, 'settings.manage') && (
        <ApplicationLink superappId={superappId} link={applicationLink} />
      )}

      <DataTable
        label={nav('teams')}
        list={list}
        query={teams}
        search={t('search')}
        filters={{ status: { label: t('status'), options: statusName } }}
        sortLabels={useSortLabels()}
        rowHref={(team) => paths.team(team.id)}
        columns={[
          {
            header: t('team'),
            cell: ({ name }) => <TitleCell icon={<ProgramIcon name={name} />} title={name} />,
          },
          {
            header: t('status'),
            cell: ({ status, hasOwner }) => (
              <span className="flex flex-wrap gap-1.5">
                <StatusBadge tone={tones[status]}>{statusName(status)}</StatusBadge>
                {!hasOwner && <Badge tone="warning">{t('noOwner')}</Badge>}
              </span>
            ),
          },
          {
            header: t('programs'),
            cell: (team) => format.number(team.programs),
            align: 'end',
            hideBelow: 'sm',
          },
          {
            header: t('members'),
            cell: (team) => format.number(team.members),
            align: 'end',
            hideBelow: 'sm',
          },
          {
            header: t('created'),
            cell: (team) => <RelativeTime value={team.createdAt} />,
            align: 'end',
            hideBelow: 'md',
          },
        ]}
        empty={<EmptyState icon={<Building2 />} title={t('none')} description={t('noneHint')} />}
      />
    </>
  );
}
