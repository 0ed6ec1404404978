'use client';

import { useMutation } from '@tanstack/react-query';
import { MessageSquare } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { toast } from '@/components/ui/toast';
import { CreateTemplate } from './create-template';
import type { LibraryTemplate } from './library-table';
import { LibraryTable } from './library-table';

export function TemplateLibrary({ superappId }: { superappId: string }) {
  const t = useTranslations('templates');
  const refusal = useRoleRefusal(useSuperapp(superappId).roles, 'policy.manage');

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('ofSuperapp')}
        actions={<CreateTemplate superappId={superappId} unavailable={refusal} />}
      />

      <LibraryTable
        placeId={superappId}
        empty={
          <EmptyState
            icon={<MessageSquare />}
            title={t('emptyLibrary')}
            description={t('emptyLibraryHint')}
          />
        }
        columns={[
          {
            header: t('uses'),
            hideBelow: 'sm',
            className: 'tabular-nums',
            cell: ({ uses }) => uses,
          },
          {
            header: t('status'),
            cell: ({ retiredAt }) => (
              <StatusBadge tone={retiredAt ? 'neutral' : 'success'}>
                {t(retiredAt ? 'retired' : 'available')}
              </StatusBadge>
            ),
          },
          {
            header: t('actions'),
            hideHeader: true,
            align: 'end',
            cell: (template) => <RetireOrRestore template={template} unavailable={refusal} />,
          },
        ]}
      />
    </>
  );
}

function RetireOrRestore(props: { template: LibraryTemplate; unavailable: string | null }) {
  const { id, title, uses, retiredAt } = props.template;
  const step = retiredAt ? 'restore' : 'retire';
  const t = useTranslations(`templates.${step}`);
  const retire = useMutation(useTRPC().templates.retire.mutationOptions());

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={t('named', { title })} unavailable={props.unavailable}>
          {t('action')}
        </Button>
      }
      tone={retiredAt ? undefined : 'danger'}
      title={t('title', { title })}
      effect={t('effect', { uses })}
      confirmLabel={t('action')}
      onConfirm={async () => {
        await retire.mutateAsync({ libraryId: id, retired: !retiredAt });
        toast.success(t('done'));
      }}
    />
  );
}
