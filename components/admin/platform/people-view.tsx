'use client';

import { useQuery } from '@tanstack/react-query';
import { Users } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import {
  type OneTimeLink,
  OneTimeLinkDialog,
} from '@/components/tenancy/members/one-time-link-dialog';
import { PersonCell } from '@/components/tenancy/members/person-cell';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useSortLabels } from '@/components/ui/table/use-sort-labels';
import { personList } from './lists';
import { type Person, PersonActions } from './person-actions';

export function PeopleView() {
  const t = useTranslations();
  const [link, setLink] = useState<OneTimeLink | null>(null);

  const list = useListState(personList);
  const people = useQuery(useTRPC().platform.people.queryOptions(list.input));

  return (
    <>
      <PageHeader title={t('shell.nav.people')} description={t('platform.people.description')} />

      <DataTable
        label={t('shell.nav.people')}
        list={list}
        query={people}
        search={t('members.search')}
        sortLabels={useSortLabels()}
        columns={[
          { header: t('members.name'), cell: (person) => <PersonCell {...person} /> },
          {
            header: t('platform.people.access'),
            cell: (person) => <Access person={person} />,
            folds: true,
          },
          {
            header: t('platform.people.created'),
            cell: (person) => <RelativeTime value={person.createdAt} />,
            hideBelow: 'md',
          },
          {
            header: t('members.actions'),
            hideHeader: true,
            cell: (person) => <PersonActions person={person} onResetLink={setLink} />,
          },
        ]}
        empty={<EmptyState icon={<Users />} title={t('platform.people.none')} />}
      />

      <OneTimeLinkDialog
        link={link}
        label={t('platform.people.reset.link')}
        onClose={() => setLink(null)}
      />
    </>
  );
}

function Access({ person }: { person: Person }) {
  const t = useTranslations();

  return (
    <span className="flex flex-wrap gap-1.5">
      <StatusBadge tone={person.disabledAt ? 'warning' : 'success'}>
        {t(person.disabledAt ? 'members.disabled' : 'platform.people.active')}
      </StatusBadge>
      {person.platformAdmin && <Badge tone="accent">{t('shell.platformAdmin')}</Badge>}
    </span>
  );
}
