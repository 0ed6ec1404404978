'use client';

import { useQuery } from '@tanstack/react-query';
import { Blocks } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { SystemAlerts } from '@/components/admin/system/system-alerts';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import {
  type OneTimeLink,
  OneTimeLinkDialog,
} from '@/components/tenancy/members/one-time-link-dialog';
import { ProgramIcon } from '@/components/ui/avatar';
import { Badge } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import { superappList } from './lists';
import { CreateSuperapp, InviteAdmin } from './superapp-dialogs';

export function SuperappsView() {
  const t = useTranslations('platform.superapps');
  const words = useTranslations();
  const format = useFormatter();
  const own = useProfile().superapps.map(({ id }) => id);
  const [link, setLink] = useState<OneTimeLink | null>(null);

  const list = useListState(superappList);
  const superapps = useQuery(useTRPC().platform.superapps.queryOptions(list.input));
  const title = words('shell.nav.superapps');

  return (
    <>
      <PageHeader
        title={title}
        description={t('description')}
        actions={<CreateSuperapp onInvited={setLink} />}
      />

      <SystemAlerts />

      <DataTable
        label={title}
        list={list}
        query={superapps}
        search={t('search')}
        rowHref={({ id }) => (own.includes(id) ? paths.superapp(id) : undefined)}
        columns={[
          {
            header: t('superapp'),
            cell: ({ name, timeZone }) => (
              <TitleCell icon={<ProgramIcon name={name} />} title={name} subtitle={timeZone} />
            ),
          },
          {
            header: t('admins'),
            cell: ({ admins }) =>
              admins > 0 ? format.number(admins) : <Badge tone="warning">{t('noAdmin')}</Badge>,
            align: 'end',
          },
          ...(['teams', 'programs'] as const).map((count) => ({
            header: t(count),
            cell: (row: Record<typeof count, number>) => format.number(row[count]),
            align: 'end' as const,
            hideBelow: 'sm' as const,
          })),
          {
            header: t('created'),
            cell: (row) => <RelativeTime value={row.createdAt} />,
            align: 'end',
            hideBelow: 'md',
          },
          {
            header: words('members.actions'),
            hideHeader: true,
            cell: (row) => <InviteAdmin superapp={row} onInvited={setLink} />,
          },
        ]}
        empty={<EmptyState icon={<Blocks />} title={t('none')} />}
      />

      <OneTimeLinkDialog link={link} onClose={() => setLink(null)} />
    </>
  );
}
