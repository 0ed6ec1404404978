'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { UserPlus, Users } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import type { Column } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import type { Role } from '@/server/tenancy/access/roles';
import { MemberActions } from './member-actions';
import { InviteeField, RoleField } from './member-fields';
import { type Member, type MemberPlace, memberLists } from './member-list';
import { type OneTimeLink, OneTimeLinkDialog } from './one-time-link-dialog';
import { PendingInvitations } from './pending-invitations';
import { PersonCell } from './person-cell';

const usualRole = { superapp: 'reviewer', team: 'developer' } as const;

export function MembersView({ place, manages }: { place: MemberPlace; manages: boolean }) {
  const t = useTranslations('members');
  const words = useTranslations();
  const trpc = useTRPC();
  const [link, setLink] = useState<OneTimeLink | null>(null);

  const list = useListState<{ role: readonly Role[] }, never>(memberLists[place.kind]);
  const members = useQuery(trpc.members.list.queryOptions({ placeId: place.id, ...list.input }));
  const invitation = useMutation(trpc.members.invite.mutationOptions());

  async function invite(values: { email: string; role: Role }) {
    setLink(await invitation.mutateAsync({ placeId: place.id, ...values }));
  }

  const title = words('shell.nav.members');
  const roleName = (role: Role) => words(`roles.names.${role}`);

  const columns: Column<Member>[] = [
    { header: t('name'), cell: (member) => <PersonCell {...member} id={member.personId} /> },
    {
      header: t('role'),
      className: 'whitespace-nowrap',
      cell: ({ role, disabledAt }) => (
        <span className="flex flex-wrap items-center gap-x-2">
          {roleName(role)}
          {disabledAt && <Badge tone="warning">{t('disabled')}</Badge>}
        </span>
      ),
    },
    { header: t('joined'), cell: (row) => <RelativeTime value={row.createdAt} />, hideBelow: 'sm' },
  ];

  const actions: Column<Member> = {
    header: t('actions'),
    hideHeader: true,
    cell: (member) => <MemberActions member={member} kind={place.kind} />,
  };

  return (
    <>
      <PageHeader
        title={title}
        description={t(`description.${place.kind}`)}
        actions={
          <FormDialog
            trigger={
              <Button
                variant="primary"
                icon={<UserPlus />}
                unavailable={!manages && t('cannotManage', { kind: place.kind })}
              >
                {t('invite.action')}
              </Button>
            }
            title={t('invite.title')}
            description={t('invite.description')}
            submitLabel={t('invite.submit')}
            defaultValues={{ email: '', role: usualRole[place.kind] }}
            onSubmit={invite}
          >
            {({ fields }) => (
              <>
                <InviteeField field={fields.email} label={t('email')} />
                <RoleField field={fields.role} kind={place.kind} />
              </>
            )}
          </FormDialog>
        }
      />

      <DataTable
        label={title}
        list={list}
        query={members}
        search={t('search')}
        filters={{ role: { label: t('role'), options: roleName } }}
        columns={manages ? [...columns, actions] : columns}
        empty={<EmptyState icon={<Users />} title={t('none')} description={t('noneHint')} />}
      />

      {manages && <PendingInvitations placeId={place.id} onRenew={invite} />}
      <OneTimeLinkDialog link={link} onClose={() => setLink(null)} />
    </>
  );
}
