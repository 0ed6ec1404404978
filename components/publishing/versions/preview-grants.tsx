'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyField } from '@/components/ui/copy';
import { Expiry } from '@/components/ui/expiry';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { Table } from '@/components/ui/table/table';
import type { Version } from './version-state';

const QrCode = dynamic(() => import('@/components/ui/qr-code'));

const lifetimesInHours = [1, 8, 24];

export function PreviewGrants({ version }: { version: Pick<Version, 'id' | 'version' | 'roles'> }) {
  const versionId = version.id;
  const t = useTranslations('versions.previews');
  const trpc = useTRPC();
  const refusal = useRoleRefusal(version.roles, 'version.preview');
  const [made, setMade] = useState<{ link: string; manifestUrl: string } | null>(null);

  const grants = useQuery(
    trpc.versions.previews.queryOptions({ versionId }, { enabled: !refusal }),
  );
  const grant = useMutation(trpc.versions.grantPreview.mutationOptions());

  async function create({ hours }: { hours: string }) {
    setMade(await grant.mutateAsync({ versionId, minutes: Number(hours) * 60 }));
  }

  const actions = (
    <>
      <FormDialog
        trigger={<Button unavailable={refusal}>{t('create')}</Button>}
        size="sm"
        title={t('createTitle', { version: version.version })}
        description={t('createEffect')}
        submitLabel={t('create')}
        defaultValues={{ hours: '1' }}
        onSubmit={create}
      >
        {({ fields }) => (
          <SelectField
            field={fields.hours}
            label={t('lifetime')}
            options={lifetimesInHours.map((hours) => ({
              value: `${hours}`,
              label: t('hours', { hours }),
            }))}
          />
        )}
      </FormDialog>
      <SecretDialog
        secret={made?.manifestUrl}
        title={t('created')}
        description={t('createdHint')}
        label={t('address')}
        onClose={() => setMade(null)}
      >
        <p className="font-medium text-compact">{t('onPhone')}</p>
        <QrCode text={made?.link ?? ''} label={t('qrCode')} />
        <CopyField value={made?.link ?? ''} label={t('link')} />
      </SecretDialog>
    </>
  );

  return (
    <Card flush title={t('title')} description={t('description')} actions={actions}>
      {!!grants.data?.length && (
        <Table
          label={t('title')}
          rows={grants.data}
          columns={[
            { header: t('createdBy'), cell: (row) => row.createdBy },
            { header: t('expires'), cell: (row) => <Expiry value={row.expiresAt} /> },
            {
              header: t('revoke'),
              hideHeader: true,
              cell: (row) => <Revoke versionId={versionId} previewId={row.id} />,
            },
          ]}
        />
      )}
    </Card>
  );
}

function Revoke(grant: { versionId: string; previewId: string }) {
  const t = useTranslations('versions.previews');
  const revoke = useMutation(useTRPC().versions.revokePreview.mutationOptions());

  return (
    <ConfirmDialog
      trigger={<Button size="sm">{t('revoke')}</Button>}
      tone="danger"
      title={t('revokeTitle')}
      effect={t('revokeEffect')}
      confirmLabel={t('revoke')}
      onConfirm={() => revoke.mutateAsync(grant)}
      success={t('revoked')}
    />
  );
}
