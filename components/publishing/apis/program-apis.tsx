'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { WithdrawRequest } from '@/components/tenancy/requests/withdraw-request';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Table } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import { ApiCell, GrantStatus } from './api-cells';

type ProgramApi = Outputs['apis']['ofProgram'][number];

const isWaiting = ({ grant }: ProgramApi) => grant?.status === 'pending';

export function ProgramApis({ appid }: { appid: string }) {
  const t = useTranslations('apis');
  const apis = useSuspenseQuery(
    useTRPC().apis.ofProgram.queryOptions(
      { appid },
      { refetchInterval: ({ state }) => !!state.data?.some(isWaiting) && 4000 },
    ),
  ).data;

  return (
    <Card flush title={t('restricted')} description={t('ofProgram')}>
      <Table
        label={t('restricted')}
        rows={apis}
        rowKey={(api) => api.name}
        columns={[
          { header: t('api'), cell: (api) => <ApiCell api={api} /> },
          { header: t('status'), cell: ({ grant }) => <GrantStatus grant={grant} />, folds: true },
          {
            header: t('actions'),
            hideHeader: true,
            align: 'end',
            cell: (api) => <AskOrWithdraw appid={appid} api={api} />,
          },
        ]}
      />
    </Card>
  );
}

function AskOrWithdraw({ appid, api: { name, grant } }: { appid: string; api: ProgramApi }) {
  const t = useTranslations('apis.ask');
  const refusal = useRoleRefusal(useProgram(appid).roles, 'program.edit');
  const ask = useMutation(useTRPC().apis.request.mutationOptions());

  if (grant?.status === 'granted') return null;
  if (grant?.pendingRequestId) {
    return (
      <WithdrawRequest
        requestId={grant.pendingRequestId}
        type="api"
        name={name}
        unavailable={refusal}
      />
    );
  }

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={t('named', { name })} unavailable={refusal}>
          {t('action')}
        </Button>
      }
      title={t('named', { name })}
      effect={t('effect')}
      reason={{ hint: t('reasonHint') }}
      confirmLabel={t('confirm')}
      onConfirm={({ reason }) => ask.mutateAsync({ appid, name, reason })}
      success={t('done')}
    />
  );
}
