'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Network, Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import type { HostUse } from '@/server/workflow/outbound/vocabulary';
import { hostUses } from '@/server/workflow/outbound/vocabulary';

type Host = Outputs['allowedHosts']['list'][number];

export function PrivateHosts() {
  const t = useTranslations('platform.hosts');
  const trpc = useTRPC();
  const hosts = useSuspenseQuery(trpc.allowedHosts.list.queryOptions({})).data;
  const disallow = useMutation(trpc.allowedHosts.disallow.mutationOptions());

  const removal = ({ id, host }: Host) => (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={t('removeNamed', { host })}>
          {t('remove')}
        </Button>
      }
      tone="danger"
      title={t('removeTitle', { host })}
      effect={t('removeEffect')}
      confirmLabel={t('remove')}
      onConfirm={() => disallow.mutateAsync({ hostId: id })}
      success={t('removed')}
    />
  );

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('description')}
        actions={<AllowHost hosts={hosts} />}
      />

      <Table
        label={t('title')}
        rows={hosts}
        empty={<EmptyState icon={<Network />} title={t('none')} description={t('noneHint')} />}
        columns={[
          {
            header: t('host'),
            cell: ({ host, note }) => (
              <TitleCell title={<code className="text-compact">{host}</code>} subtitle={note} />
            ),
          },
          { header: t('use'), cell: ({ use }) => t(`uses.${use}.name`) },
          {
            header: t('added'),
            cell: (host) => <RelativeTime value={host.createdAt} />,
            hideBelow: 'sm',
          },
          { header: t('actions'), hideHeader: true, cell: removal },
        ]}
      />
    </>
  );
}

function AllowHost({ hosts }: { hosts: { host: string; use: HostUse }[] }) {
  const t = useTranslations('platform.hosts');
  const allow = useMutation(useTRPC().allowedHosts.allow.mutationOptions());

  return (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />}>
          {t('allow')}
        </Button>
      }
      title={t('allow')}
      submitLabel={t('allow')}
      defaultValues={{ host: '', use: 'backend' as HostUse, note: '' }}
      onSubmit={(values) =>
        allow.mutateAsync({
          ...values,
          expected: { use: hosts.find(({ host }) => host === values.host.trim())?.use ?? null },
        })
      }
      success={t('allowed')}
    >
      {({ fields }) => (
        <>
          <TextField
            field={fields.host}
            label={t('host')}
            hint={t('hostHint')}
            autoComplete="off"
            spellCheck={false}
            required
            mono
          />
          <RadioCardsField
            field={fields.use}
            label={t('use')}
            columns={1}
            options={hostUses.map((value) => ({
              value,
              label: t(`uses.${value}.name`),
              description: t(`uses.${value}.description`),
            }))}
          />
          <TextField
            field={fields.note}
            label={t('note')}
            maxLength={200}
            autoComplete="off"
            optional
          />
        </>
      )}
    </FormDialog>
  );
}
