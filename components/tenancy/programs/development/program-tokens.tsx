'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Lock } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { TokenManager } from '@/components/tenancy/tokens/token-manager';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { paths } from '@/server/core/console-paths';
import { can, programTokenScopes } from '@/server/tenancy/access/roles';
import { useProgram } from '../use-program';

export function ProgramTokens({ appid }: { appid: string }) {
  const t = useTranslations('programs.tokens');
  const trpc = useTRPC();
  const isOwner = can(useProgram(appid).roles, 'program.keys');

  const tokens = useQuery(trpc.programs.tokens.queryOptions({ appid }, { enabled: isOwner }));
  const create = useMutation(trpc.programs.createToken.mutationOptions());
  const revoke = useMutation(trpc.programs.revokeToken.mutationOptions());

  if (!isOwner) {
    return (
      <Card flush>
        <EmptyState
          icon={<Lock />}
          title={t('ownersOnly')}
          description={t('ownersOnlyHint')}
          action={<Button href={`${paths.account}/tokens`}>{t('personal')}</Button>}
        />
      </Card>
    );
  }

  return (
    <TokenManager
      tokens={tokens.data}
      description={t('description')}
      scopes={programTokenScopes}
      env={{ ATRIUM_APPID: appid }}
      showCreator
      onCreate={(values) => create.mutateAsync({ appid, ...values })}
      onRevoke={(tokenId) => revoke.mutateAsync({ appid, tokenId })}
    />
  );
}
