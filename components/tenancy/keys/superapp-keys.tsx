'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import type { Outputs } from '@/server/entry/console/types';
import type { KeyPurpose } from '@/server/tenancy/keys/vocabulary';
import { keyPurposes, maxActiveKeys } from '@/server/tenancy/keys/vocabulary';
import { EndKey } from './end-key';
import { followingKeys, keyName } from './key-row';
import { KeyTable } from './key-table';
import { PublicKeyDialog } from './public-key-dialog';
import { RotateKey } from './rotate-key';

type SuperappKey = Outputs['superappKeys']['list'][number];

/** The names that the example backend reads. */
const variables = {
  user_token: 'ATRIUM_USER_TOKEN_SECRET',
  backend_signing: 'ATRIUM_SIGNING_KEY',
  backend_data: 'ATRIUM_DATA_KEY',
};

export function SuperappKeys({ superappId }: { superappId: string }) {
  const t = useTranslations();
  const keys = useSuspenseQuery(
    useTRPC().superappKeys.list.queryOptions({ superappId }, followingKeys),
  ).data;

  return (
    <>
      <PageHeader title={t('shell.nav.keys')} description={t('keys.description')} />

      {keyPurposes.map((purpose) => (
        <PurposeCard
          key={purpose}
          superappId={superappId}
          purpose={purpose}
          keys={keys.filter((key) => key.purpose === purpose)}
        />
      ))}
    </>
  );
}

function PurposeCard(props: { superappId: string; purpose: KeyPurpose; keys: SuperappKey[] }) {
  const { superappId, purpose, keys } = props;
  const t = useTranslations('keys');
  const trpc = useTRPC();
  const { publicUrl } = useSuperapp(superappId);
  const rotate = useMutation(trpc.superappKeys.rotate.mutationOptions());
  const retire = useMutation(trpc.superappKeys.retire.mutationOptions());

  const name = t(`purposes.${purpose}.name`);
  const active = keys.filter((key) => key.active);

  const actionsOf = (key: SuperappKey) => (
    <>
      {key.publicPem && <PublicKeyDialog kid={key.id} jwk={key.publicJwk} pem={key.publicPem} />}
      <EndKey
        of={key}
        trigger={
          <Button
            size="sm"
            aria-label={t('retire.named', { name: keyName(key) })}
            unavailable={active.length === 1 && t('retire.last')}
          >
            {t('retire.action')}
          </Button>
        }
        action={t('retire.action')}
        effect={t(`purposes.${purpose}.retirement`)}
        onEnd={() => retire.mutateAsync({ keyId: key.id })}
      />
    </>
  );

  return (
    <Card
      flush
      id={purpose}
      title={name}
      description={t(`purposes.${purpose}.description`)}
      actions={
        <RotateKey
          name={name}
          keys={keys}
          maxActive={maxActiveKeys(purpose)}
          description={t(`purposes.${purpose}.rotation`)}
          defaultOverlapHours={null}
          onRotate={(overlapHours) => rotate.mutateAsync({ superappId, purpose, overlapHours })}
          env={
            purpose === 'bundle'
              ? undefined
              : (secret) => ({
                  ATRIUM_URL: publicUrl,
                  ATRIUM_SUPERAPP_ID: superappId,
                  [variables[purpose]]: secret,
                })
          }
        />
      }
    >
      <KeyTable
        label={name}
        keys={keys}
        actions={(key) => key.active && actionsOf(key)}
        empty={
          <p className="bg-canvas px-4 py-3 text-compact text-muted sm:px-5">
            {t('missing', { purpose })}
          </p>
        }
      />
    </Card>
  );
}
