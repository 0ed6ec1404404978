'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { TokenManager } from '@/components/tenancy/tokens/token-manager';
import { tokenScopes } from '@/server/tenancy/access/roles';

export function PersonalTokens() {
  const t = useTranslations('account.tokens');
  const trpc = useTRPC();

  const tokens = useQuery(trpc.account.tokens.queryOptions({}));
  const create = useMutation(trpc.account.createToken.mutationOptions());
  const revoke = useMutation(trpc.account.revokeToken.mutationOptions());

  return (
    <TokenManager
      asPage
      description={t('description')}
      tokens={tokens.data}
      scopes={tokenScopes}
      onCreate={create.mutateAsync}
      onRevoke={(tokenId) => revoke.mutateAsync({ tokenId })}
    />
  );
}
