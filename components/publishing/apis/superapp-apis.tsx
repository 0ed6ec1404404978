'use client';

import { useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { ShieldCheck } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { ApiCell, GrantStatus } from './api-cells';
import { grantList } from './grant-list';
import { RestrictApi } from './restrict-api';

type RestrictedApi = Outputs['apis']['restricted'][number];
type Grant = Outputs['apis']['grants']['items'][number];

export function SuperappApis({ superappId }: { superappId: string }) {
  const t = useTranslations('apis');
  const format = useFormatter();
  const trpc = useTRPC();
  const refusal = useRoleRefusal(useSuperapp(superappId).roles, 'policy.manage');

  const apis = useSuspenseQuery(trpc.apis.restricted.queryOptions({ superappId })).data;
  const unrestrict = useMutation(trpc.apis.unrestrict.mutationOptions());

  const lifting = ({ name, always }: RestrictedApi) => (
    <ConfirmDialog
      trigger={
        <Button
          size="sm"
          aria-label={t('lift.named', { name })}
          unavailable={always ? t('lift.always') : refusal}
        >
          {t('lift.action')}
        </Button>
      }
      tone="danger"
      title={t('lift.title', { name })}
      effect={t('lift.effect')}
      confirmLabel={t('lift.confirm')}
      onConfirm={() => unrestrict.mutateAsync({ superappId, name })}
      success={t('lift.done')}
    />
  );

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('ofSuperapp')}
        actions={
          <RestrictApi
            superappId={superappId}
            restricted={apis.map((api) => api.name)}
            unavailable={refusal}
          />
        }
      />

      <Table
        label={t('restricted')}
        rows={apis}
        rowKey={(api) => api.name}
        columns={[
          { header: t('api'), cell: (api) => <ApiCell api={api} /> },
          {
            header: t('grants'),
            align: 'end',
            className: 'tabular-nums',
            cell: ({ granted }) => format.number(granted),
          },
          { header: t('actions'), hideHeader: true, cell: lifting },
        ]}
      />

      <Grants superappId={superappId} unavailable={refusal} />
    </>
  );
}

function Grants({ superappId, unavailable }: { superappId: string; unavailable: string | null }) {
  const t = useTranslations('apis');
  const list = useListState(grantList);
  const grants = useQuery(useTRPC().apis.grants.queryOptions({ superappId, ...list.input }));

  return (
    <Section title={t('grants')}>
      <DataTable
        label={t('grants')}
        list={list}
        query={grants}
        search={t('search')}
        filters={{
          status: {
            label: t('status'),
            options: (status: Grant['status']) => t(`statuses.${status}`),
          },
        }}
        columns={[
          {
            header: t('program'),
            cell: (grant) => (
              <TitleCell title={grant.programName} subtitle={<code>{grant.api}</code>} />
            ),
          },
          { header: t('status'), cell: (grant) => <GrantStatus grant={grant} /> },
          {
            header: t('changed'),
            cell: (grant) => <RelativeTime value={grant.updatedAt} />,
            hideBelow: 'sm',
          },
          {
            header: t('actions'),
            hideHeader: true,
            align: 'end',
            cell: (grant) => <GrantAction grant={grant} unavailable={unavailable} />,
          },
        ]}
        rowHref={({ appid }) => paths.development(appid, 'apis')}
        empty={
          <EmptyState
            icon={<ShieldCheck />}
            title={t('noGrants')}
            description={t('noGrantsHint')}
          />
        }
      />
    </Section>
  );
}

function GrantAction({ grant, unavailable }: { grant: Grant; unavailable: string | null }) {
  const t = useTranslations('apis');
  const revoke = useMutation(useTRPC().apis.revoke.mutationOptions());
  const named = { name: grant.api, program: grant.programName };

  if (grant.pendingRequestId) {
    return (
      <Button size="sm" href={paths.request(grant.pendingRequestId)}>
        {t('openRequest')}
      </Button>
    );
  }
  if (grant.status !== 'granted') return null;

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={t('revoke.named', named)} unavailable={unavailable}>
          {t('revoke.action')}
        </Button>
      }
      tone="danger"
      title={t('revoke.title', named)}
      effect={t('revoke.effect')}
      reason={{ hint: t('revoke.reasonHint') }}
      confirmLabel={t('revoke.action')}
      onConfirm={({ reason }) => revoke.mutateAsync({ grantId: grant.id, reason })}
      success={t('revoke.done')}
    />
  );
}
