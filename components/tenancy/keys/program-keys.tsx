'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FreezeCard, IpAllowlist } from './caller-limits';
import { followingKeys } from './key-row';
import { KeyTable } from './key-table';
import { RotateKey } from './rotate-key';
import { SecretActions } from './secret-actions';

export function ProgramKeys({ appid }: { appid: string }) {
  const t = useTranslations('keys.secret');
  const trpc = useTRPC();
  const { roles, publicUrl } = useProgram(appid);
  const refusal = useRoleRefusal(roles, 'program.keys');

  const { secrets, frozenAt, ipAllowlist } = useSuspenseQuery(
    trpc.appSecrets.get.queryOptions({ appid }, followingKeys),
  ).data;
  const rotate = useMutation(trpc.appSecrets.rotate.mutationOptions());
  const active = secrets.filter((secret) => secret.active);

  return (
    <>
      {frozenAt && (
        <Callout tone="danger" title={t('frozen')}>
          {t('frozenHint')}
        </Callout>
      )}

      <Card
        flush
        title={t('name')}
        description={t('description')}
        actions={
          <RotateKey
            name={t('name')}
            keys={secrets}
            description={t('rotation')}
            defaultOverlapHours={24}
            unavailable={refusal}
            onRotate={(overlapHours) => rotate.mutateAsync({ appid, overlapHours })}
            env={(secret) => ({
              ATRIUM_OPENSERVER_URL: publicUrl,
              ATRIUM_APPID: appid,
              ATRIUM_APP_SECRET: secret,
            })}
          />
        }
        footer={active.length > 1 && <p className="mr-auto">{t('rotating')}</p>}
      >
        <KeyTable
          label={t('name')}
          keys={secrets}
          empty={<EmptyState icon={<KeyRound />} title={t('none')} description={t('noneHint')} />}
          actions={(secret) =>
            // One whose overlap has ended can still be revoked, for the tokens that it obtained.
            !secret.revokedAt && (
              <SecretActions appid={appid} secret={secret} active={active} unavailable={refusal} />
            )
          }
        />
      </Card>

      <IpAllowlist appid={appid} addresses={ipAllowlist} unavailable={refusal} />

      {(active.length > 0 || frozenAt) && (
        <FreezeCard appid={appid} isFrozen={!!frozenAt} current={active[0]} unavailable={refusal} />
      )}
    </>
  );
}
