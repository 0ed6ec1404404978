'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { EndKey } from '@/components/tenancy/keys/end-key';
import { followingKeys } from '@/components/tenancy/keys/key-row';
import { KeyTable } from '@/components/tenancy/keys/key-table';
import { RotateKey } from '@/components/tenancy/keys/rotate-key';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import type { Environment } from '@/server/commerce/payments/vocabulary';
import { useProgramRefusal } from './use-program-payments';

const envNames = { live: 'ATRIUM_APP_KEY', sandbox: 'ATRIUM_SANDBOX_APP_KEY' };

export function AppKeyCard({ appid, env }: { appid: string; env: Environment }) {
  const t = useTranslations('payments.keys');
  const trpc = useTRPC();
  const refusal = useProgramRefusal(appid, 'program.keys');
  const { data } = useSuspenseQuery(trpc.appKeys.list.queryOptions({ appid }, followingKeys));
  const rotate = useMutation(trpc.appKeys.rotate.mutationOptions());
  const revoke = useMutation(trpc.appKeys.revoke.mutationOptions());

  const keys = data.filter((key) => key.env === env);
  const name = t(`${env}.name`);

  return (
    <Card
      flush
      title={name}
      description={t(`${env}.description`)}
      actions={
        <RotateKey
          name={name}
          keys={keys}
          description={t('rotation')}
          defaultOverlapHours={24}
          unavailable={refusal}
          onRotate={(overlapHours) => rotate.mutateAsync({ appid, env, overlapHours })}
          env={(secret) => ({ [envNames[env]]: secret })}
        />
      }
    >
      <KeyTable
        label={name}
        keys={keys}
        empty={<p className="px-4 py-4 text-compact text-muted sm:px-5">{t('none')}</p>}
        actions={(key) =>
          key.active && (
            <EndKey
              of={key}
              trigger={
                <Button size="sm" unavailable={refusal}>
                  {t('revoke')}
                </Button>
              }
              action={t('revoke')}
              effect={t('revokeEffect')}
              onEnd={() => revoke.mutateAsync({ appid, appKeyId: key.id })}
            />
          )
        }
      />
    </Card>
  );
}
