'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Link2, ShieldCheck } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { accessList, bindingList } from '@/components/commerce/payments/lists';
import {
  EndGrant,
  GrantBadge,
  type PaymentGrantStatus,
} from '@/components/commerce/payments/payment-grant';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { type Column, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import type { RequestType } from '@/server/workflow/review/vocabulary';
import { useManageRefusal } from './use-payment-settings';

type Row = {
  appid: string;
  programName: string;
  status: PaymentGrantStatus;
  reason: string | null;
  updatedAt: Date;
};

/** What the tables of bindings and of access have in common. */
function useGrantTable(superappId: string, type: RequestType) {
  const t = useTranslations('payments');
  const inInbox = ({ programName: search }: Row) =>
    `${paths.superapp(superappId)}/inbox?${new URLSearchParams({ type, search })}`;

  return {
    search: t('standing.search'),
    filters: {
      status: {
        label: t('standing.status'),
        options: (status: PaymentGrantStatus) => t(`grantStatuses.${status}`),
      },
    },
    rowHref: (row: Row) => paths.programPayments(row.appid),

    columns: <Full extends Row>(
      subject: { header: string; text: (row: Full) => string },
      end: (row: Full) => ReactNode,
    ): Column<Full>[] => [
      {
        header: t('standing.program'),
        cell: (row) => <TitleCell title={row.programName} />,
      },
      { header: subject.header, cell: subject.text, folds: true },
      {
        header: t('standing.status'),
        cell: (row) => <GrantBadge status={row.status} reason={row.reason} />,
      },
      {
        header: t('standing.changed'),
        hideBelow: 'md',
        cell: (row) => <RelativeTime value={row.updatedAt} />,
      },
      {
        header: t('merchants.actions'),
        hideHeader: true,
        cell: (row) => (
          <>
            {row.status === 'active' && end(row)}
            {row.status === 'pending' && (
              <Button size="sm" href={inInbox(row)}>
                {t('standing.decide')}
              </Button>
            )}
          </>
        ),
      },
    ],
  };
}

export function BindingTable({ superappId }: { superappId: string }) {
  const t = useTranslations('payments');
  const trpc = useTRPC();
  const refusal = useManageRefusal(superappId);
  const { columns, ...table } = useGrantTable(superappId, 'binding');
  const list = useListState(bindingList);
  const query = useQuery(trpc.merchants.bindings.queryOptions({ superappId, ...list.input }));
  const end = useMutation(trpc.merchants.endBinding.mutationOptions());

  return (
    <Section title={t('standing.bindings')} description={t('standing.bindingsDescription')}>
      <DataTable
        {...table}
        label={t('standing.bindings')}
        list={list}
        query={query}
        empty={<EmptyState icon={<Link2 />} title={t('standing.noBindings')} />}
        columns={columns<Outputs['merchants']['bindings']['items'][number]>(
          {
            header: t('merchants.merchant'),
            text: (row) => `${row.merchantName} · ${row.mchid}`,
          },
          (row) => (
            <EndGrant
              kind="binding"
              name={row.programName}
              unavailable={refusal}
              onEnd={(reason) => end.mutateAsync({ bindingId: row.id, reason })}
            />
          ),
        )}
      />
    </Section>
  );
}

export function AccessTable({ superappId }: { superappId: string }) {
  const t = useTranslations('payments');
  const trpc = useTRPC();
  const refusal = useManageRefusal(superappId);
  const { columns, ...table } = useGrantTable(superappId, 'payment_access');
  const list = useListState(accessList);
  const query = useQuery(trpc.payments.access.queryOptions({ superappId, ...list.input }));
  const end = useMutation(trpc.payments.endAccess.mutationOptions());

  return (
    <Section title={t('standing.access')} description={t('standing.accessDescription')}>
      <DataTable
        {...table}
        label={t('standing.access')}
        list={list}
        query={query}
        empty={<EmptyState icon={<ShieldCheck />} title={t('standing.noAccess')} />}
        columns={columns<Outputs['payments']['access']['items'][number]>(
          { header: t('standing.type'), text: (row) => t(`types.${row.type}.name`) },
          (row) => (
            <EndGrant
              kind="access"
              name={row.programName}
              unavailable={refusal}
              onEnd={(reason) => end.mutateAsync({ accessId: row.id, reason })}
            />
          ),
        )}
      />
    </Section>
  );
}
