'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus, Store } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { merchantList } from '@/components/commerce/payments/lists';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { useAction } from '@/components/ui/use-action';
import type { Outputs } from '@/server/entry/console/types';
import { useManageRefusal } from './use-payment-settings';

type Merchant = Outputs['merchants']['list']['items'][number];

export function MerchantTable({ superappId }: { superappId: string }) {
  const t = useTranslations('payments.merchants');
  const trpc = useTRPC();
  const refusal = useManageRefusal(superappId);
  const list = useListState(merchantList);
  const query = useQuery(trpc.merchants.list.queryOptions({ superappId, ...list.input }));
  const register = useMutation(trpc.merchants.register.mutationOptions());

  const registerButton = (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />} unavailable={refusal}>
          {t('register')}
        </Button>
      }
      title={t('register')}
      submitLabel={t('registerSubmit')}
      defaultValues={{ name: '', mchid: '' }}
      onSubmit={(values) => register.mutateAsync({ superappId, ...values })}
      success={t('registered')}
    >
      {({ fields }) => (
        <>
          <TextField field={fields.name} label={t('name')} hint={t('nameHint')} required />
          <TextField field={fields.mchid} label={t('mchid')} hint={t('mchidHint')} mono required />
        </>
      )}
    </FormDialog>
  );

  return (
    <Section title={t('title')} description={t('description')} actions={registerButton}>
      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={t('search')}
        empty={<EmptyState icon={<Store />} title={t('none')} description={t('noneHint')} />}
        columns={[
          {
            header: t('merchant'),
            cell: (row) => <TitleCell title={row.name} subtitle={row.mchid} />,
          },
          {
            header: t('status'),
            cell: ({ active }) => (
              <StatusBadge tone={active ? 'success' : 'neutral'}>
                {t(active ? 'active' : 'disabled')}
              </StatusBadge>
            ),
          },
          { header: t('programs'), hideBelow: 'sm', align: 'end', cell: (row) => row.programs },
          {
            header: t('since'),
            hideBelow: 'md',
            cell: (row) => <RelativeTime value={row.createdAt} />,
          },
          {
            header: t('actions'),
            hideHeader: true,
            cell: (row) => <MerchantActions merchant={row} refusal={refusal} />,
          },
        ]}
      />
    </Section>
  );
}

function MerchantActions({ merchant, refusal }: { merchant: Merchant; refusal: string | null }) {
  const t = useTranslations('payments.merchants');
  const { run } = useAction();
  const update = useMutation(useTRPC().merchants.update.mutationOptions());
  const [dialog, setDialog] = useState<'rename' | 'disable' | null>(null);

  const { id: merchantId, name } = merchant;
  const setActive = (active: boolean) =>
    update.mutateAsync({ merchantId, active, expected: { active: !active } });
  const close = () => setDialog(null);

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name })}>
        <MenuItem unavailable={refusal} onSelect={() => setDialog('rename')}>
          {t('rename')}
        </MenuItem>
        {merchant.active ? (
          <MenuItem tone="danger" unavailable={refusal} onSelect={() => setDialog('disable')}>
            {t('disable')}
          </MenuItem>
        ) : (
          <MenuItem unavailable={refusal} onSelect={() => run(() => setActive(true))}>
            {t('enable')}
          </MenuItem>
        )}
      </DropdownMenu>

      <FormDialog
        open={dialog === 'rename'}
        onOpenChange={close}
        title={t('rename')}
        stored={merchant}
        defaultValues={{ name }}
        onSubmit={(values, { changes }) => update.mutateAsync({ merchantId, ...changes(values) })}
      >
        {({ fields }) => (
          <TextField field={fields.name} label={t('name')} hint={t('nameHint')} required />
        )}
      </FormDialog>
      <ConfirmDialog
        open={dialog === 'disable'}
        onOpenChange={close}
        tone="danger"
        title={t('disableTitle', { name })}
        effect={t('disableEffect', { count: merchant.programs })}
        confirmLabel={t('disable')}
        onConfirm={() => setActive(false)}
      />
    </>
  );
}
