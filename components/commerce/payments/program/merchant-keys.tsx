'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { DownloadButton } from '@/components/commerce/payments/download-button';
import { useTRPC } from '@/components/core/trpc/client';
import { EndKey } from '@/components/tenancy/keys/end-key';
import { followingKeys } from '@/components/tenancy/keys/key-row';
import { KeyTable } from '@/components/tenancy/keys/key-table';
import {
  OverlapField,
  overlapHoursOf,
  overlapValue,
} from '@/components/tenancy/keys/overlap-field';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { Dialog } from '@/components/ui/dialog';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { SecretDialog } from '@/components/ui/secret-dialog';
import type { Outputs } from '@/server/entry/console/types';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

type NewKeys = Outputs['merchants']['rotateKey'];

export function MerchantKeyCard({ appid }: { appid: string }) {
  const t = useTranslations('payments.keys');
  const trpc = useTRPC();
  const { binding } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'program.keys');
  const { data } = useSuspenseQuery(trpc.merchants.keys.queryOptions({ appid }, followingKeys));
  const rotate = useMutation(trpc.merchants.rotateKey.mutationOptions());
  const revoke = useMutation(trpc.merchants.revokeKey.mutationOptions());
  const [made, setMade] = useState<NewKeys | null>(null);

  const keys = data.map((key) => ({ ...key, hint: key.serialNo.slice(-8) }));
  const mchids = [...new Set(keys.map((key) => key.mchid))];
  const current = keys.find((key) => key.active && key.mchid === binding?.merchant.mchid);
  const title = t(current ? 'merchant.rotate' : 'merchant.generate');

  const generate = (
    <FormDialog
      trigger={
        <Button
          icon={<KeyRound />}
          unavailable={refusal || (!binding && t('merchant.needsBinding'))}
        >
          {title}
        </Button>
      }
      title={title}
      description={t('merchant.shared')}
      submitLabel={title}
      defaultValues={{ publicKey: '', overlap: overlapValue(24) }}
      onSubmit={async ({ publicKey, overlap }) =>
        setMade(
          await rotate.mutateAsync({ appid, publicKey, overlapHours: overlapHoursOf(overlap) }),
        )
      }
    >
      {({ fields }) => (
        <>
          <TextareaField
            field={fields.publicKey}
            label={t('merchant.publicKey')}
            hint={t('merchant.publicKeyHint')}
            rows={4}
            mono
            optional
          />
          {current && <OverlapField field={fields.overlap} />}
        </>
      )}
    </FormDialog>
  );

  const actionsOf = (key: (typeof keys)[number]) =>
    key.active && (
      <>
        <Dialog
          trigger={<Button size="sm">{t('merchant.details')}</Button>}
          title={t('merchant.title')}
        >
          <PublicParts of={key} />
        </Dialog>
        <EndKey
          of={key}
          trigger={
            <Button size="sm" unavailable={refusal}>
              {t('revoke')}
            </Button>
          }
          action={t('revoke')}
          effect={t('merchant.revokeEffect')}
          onEnd={() => revoke.mutateAsync({ merchantKeyId: key.id })}
        />
      </>
    );

  return (
    <Card
      flush
      title={t('merchant.title')}
      description={t('merchant.description')}
      actions={generate}
    >
      {mchids.length === 0 && (
        <p className="px-4 py-4 text-compact text-muted sm:px-5">{t('none')}</p>
      )}
      {mchids.map((mchid) => (
        <div key={mchid} className="not-first:border-t">
          <h3 className="px-4 py-2 font-medium text-compact sm:px-5">
            {t('merchant.of', { mchid })}
          </h3>
          <KeyTable
            label={t('merchant.of', { mchid })}
            keys={keys.filter((key) => key.mchid === mchid)}
            empty={null}
            actions={actionsOf}
          />
        </div>
      ))}

      <SecretDialog
        secret={made?.apiV3Key}
        title={t('merchant.revealed')}
        label={t('merchant.apiV3Key')}
        onClose={() => setMade(null)}
      >
        {made?.privateKey && (
          <DownloadPem
            name="apiclient_key.pem"
            pem={made.privateKey}
            label={t('merchant.downloadPrivate')}
          />
        )}
        {made && <PublicParts of={made} />}
      </SecretDialog>
    </Card>
  );
}

function PublicParts({
  of,
}: {
  of: Pick<NewKeys, 'mchid' | 'serialNo' | 'platformSerial' | 'platformPublicKey'>;
}) {
  const t = useTranslations('payments.keys.merchant');

  return (
    <>
      <DescriptionList
        items={(['mchid', 'serialNo', 'platformSerial'] as const).map((name) => ({
          label: t(name),
          value: <CopyField inline value={of[name]} label={t(name)} />,
        }))}
      />
      <DownloadPem
        name="platform_public_key.pem"
        pem={of.platformPublicKey}
        label={t('downloadPlatform')}
      />
    </>
  );
}

function DownloadPem({ name, pem, label }: { name: string; pem: string; label: string }) {
  return (
    <DownloadButton href={`data:application/x-pem-file,${encodeURIComponent(pem)}`} name={name}>
      {label}
    </DownloadButton>
  );
}
